import type { ActivityFact, ActivityKind } from "../../../../shared/back-office/activity.ts";
import { plainText } from "../../provider-text.ts";
import { constantInWords } from "../constant-words.ts";
import { ACTIVITY } from "../endpoints/activity.ts";
import { SWAPS } from "../endpoints/swaps.ts";
import { TRADES } from "../endpoints/trades.ts";
import { TRANSFERS } from "../endpoints/transfers.ts";
import type { Answer } from "../replies.ts";
import type { Venue } from "../trading/dealing.ts";

const BOOKINGS = {
  corporate_action: ACTIVITY.corporateAction,
  crypto_action: ACTIVITY.cryptoAction,
  operation: ACTIVITY.operation,
};

/** A text that is missing is left out. A figure stays, as a dash, unless the whole reply is of another shape. */
function told({ unusable }: Answer<unknown>, facts: (ActivityFact | null)[]): ActivityFact[] {
  const given = facts.filter((fact) => fact !== null);
  if (given.some((fact) => "text" in fact || fact.amount !== null)) return given;
  throw unusable("none of the fields that Bureau expects");
}

function words(label: string, text: string | null): ActivityFact | null {
  return text === null ? null : { label, text: plainText(text) };
}

async function tradeFacts({ call, catalogue }: Venue, id: string): Promise<ActivityFact[]> {
  const answer = await call(TRADES.details, { path: { "Trade-ID": id } });
  const { data } = answer.body;
  const asset = await catalogue.assetOf("fiat", data.fiat_id);
  return told(answer, [
    { label: "Price", asset, amount: data.asset_price },
    data.tax_amount === null ? null : { label: "Tax withheld", asset, amount: data.tax_amount },
    { label: "Total", asset, amount: data.total_amount },
    { label: "Fee in the price", asset, amount: data.gross_fee },
    { label: "The desk's share", asset, amount: data.final_revenue_share },
    words("Begun by", data.initiated_by && constantInWords(data.initiated_by)),
  ]);
}

async function swapFacts({ call, catalogue }: Venue, id: string): Promise<ActivityFact[]> {
  const answer = await call(SWAPS.details, { path: { "Swap-Offer-Id": id } });
  const { data } = answer.body;
  return told(answer, [
    {
      label: "Given",
      asset: await catalogue.assetOf("asset", data.source_asset_id),
      amount: data.source_asset_amount,
    },
    {
      label: "Received",
      asset: await catalogue.assetOf("asset", data.target_asset_id),
      amount: data.target_asset_amount,
    },
    words("Status", data.status && constantInWords(data.status)),
  ]);
}

async function transferFacts(
  { call, catalogue }: Venue,
  userId: string,
  id: string,
): Promise<ActivityFact[]> {
  const answer = await call(TRANSFERS.list, { userId, query: { id } });
  const transfer = answer.body.data.find((each) => each.id === id);
  if (!transfer) return [];
  return told(answer, [
    words("Status", transfer.transaction_status && constantInWords(transfer.transaction_status)),
    { label: "Fee", asset: await catalogue.assetOf("asset", transfer.asset_id), amount: transfer.asset_fee },
    words("Address", transfer.address),
    words("Memo or tag", transfer.destination_tag),
    words("Transaction", transfer.transaction_hash),
  ]);
}

export async function activityDetails(
  venue: Venue,
  userId: string,
  { kind, id }: { kind: ActivityKind; id: string },
): Promise<ActivityFact[]> {
  if (kind === "trade") return tradeFacts(venue, id);
  if (kind === "swap") return swapFacts(venue, id);
  if (kind === "transfer") return transferFacts(venue, userId, id);
  if (kind === "other") return [];
  const answer = await venue.call(BOOKINGS[kind], { userId, path: { id } });
  const { data } = answer.body;
  const asset = await venue.catalogue.assetOf("fiat", data.fiat_id);
  return told(answer, [
    words("Asset", (await venue.catalogue.identify("asset", data.asset_id))?.name ?? null),
    { label: "Price", asset, amount: data.asset_price },
    { label: "Value", asset, amount: data.fiat_amount },
    { label: "Tax withheld", asset, amount: data.tax_amount },
    words("Description", data.description),
  ]);
}
