import { assetFacts } from "../../../shared/assets.ts";
import type { CheckStep } from "../../../shared/connections.ts";
import { type ErrorCode, type Problem, toProblem } from "../../../shared/errors.ts";
import { type Amount, Decimal, describeMoney, toAmount } from "../../../shared/money.ts";
import type { Catalogue } from "../catalogue.ts";
import type { ClientContext, Offer } from "../provider.ts";
import { clockStep } from "../provider-clock.ts";
import { type Calls, otherForm, signedCalls } from "./calls.ts";
import { estimate } from "./estimate.ts";
import type { Way } from "./feed.ts";
import type { Settings } from "./settings.ts";
import { advertisedPayout, type Ways } from "./ways.ts";

/** An exchanger says these only after it has accepted the signature. */
const PAST_THE_SIGNATURE: ReadonlySet<ErrorCode> = new Set([
  "below_minimum",
  "above_maximum",
  "rate_not_offered",
]);
const MAYBE_THE_FORM: ReadonlySet<ErrorCode> = new Set(["unauthorized", "provider_refused", "bad_reply"]);

/** Clear of the minimum, which moves with the rate and may not cover the fees. */
function amountWithin({ minimum, maximum, from, in: unit }: Way): Amount {
  const modest = minimum === null ? new Decimal(unit) : new Decimal(minimum).times(2);
  const amount = maximum === null ? modest : Decimal.min(modest, Decimal.sum(minimum ?? "0", maximum).div(2));
  return toAmount(amount.toDecimalPlaces(assetFacts(from.asset).decimals, Decimal.ROUND_UP));
}

function feedStep({ ways, skipped }: Ways): CheckStep {
  const outcome = ways.length === 0 ? "failed" : skipped > 0 ? "warning" : "passed";
  const unread =
    skipped > 0 ? ` Items skipped for a missing rate, or an unclear code or network: ${skipped}.` : "";
  return { name: "Rates feed", outcome, message: `Exchange ways listed: ${ways.length}.${unread}` };
}

function describeEstimate({ send, receive }: Offer, way: Way): string {
  const payout = advertisedPayout(way, send.amount).toDecimalPlaces(
    Math.min(assetFacts(receive.asset).decimals, 8),
  );
  const advertised = describeMoney({ asset: receive.asset, amount: toAmount(payout) });
  return `${describeMoney(send)} would bring ${describeMoney(receive)}; the feed advertises ${advertised}.`;
}

async function keysStep(
  calls: Calls,
  way: Way,
  settings: Settings,
  context: ClientContext,
): Promise<CheckStep> {
  const step = (outcome: CheckStep["outcome"], message: string) => ({
    name: "Keys and signature",
    outcome,
    message,
  });
  const request = {
    from: way.from.asset,
    to: way.to.asset,
    side: "send",
    amount: amountWithin(way),
    rate: way.rate ?? "floating",
  } as const;
  const ask = (through: Calls): Promise<Offer | Problem> =>
    estimate(through, context.name, settings, way, {
      ...request,
      customer: null,
      pay: "bank",
      promoCode: null,
    }).catch(toProblem);

  const answer = await ask(calls);
  if (!("code" in answer)) {
    return step(
      "passed",
      `Both sides sign in the ${settings.signing} form. ${describeEstimate(answer, way)}`,
    );
  }
  if (PAST_THE_SIGNATURE.has(answer.code)) {
    return step("warning", `The request was accepted, but no signed estimate came back. ${answer.message}`);
  }
  if (!MAYBE_THE_FORM.has(answer.code)) return step("failed", answer.message);

  const signing = otherForm(settings.signing);
  const second = await ask(signedCalls({ ...settings, signing }, context));
  if ("code" in second && !PAST_THE_SIGNATURE.has(second.code)) return step("failed", answer.message);
  const message = `${context.name} speaks the ${signing} signing form, but the connection is set to ${settings.signing}. Set its signing form to "${signing}".`;
  return step("failed", message);
}

export async function checkConnection(
  calls: Calls,
  catalogue: Catalogue<Ways>,
  settings: Settings,
  context: ClientContext,
): Promise<CheckStep[]> {
  const feed = await catalogue.refresh().catch(toProblem);
  if ("code" in feed) return [{ name: "Rates feed", outcome: "failed", message: feed.message }];
  const way = feed.ways.find(({ minimum }) => minimum !== null) ?? feed.ways[0];
  if (!way) return [feedStep(feed)];
  return [feedStep(feed), await keysStep(calls, way, settings, context), clockStep(calls.clockOffsetMs())];
}
