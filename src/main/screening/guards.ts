import { BureauError, toProblem } from "../../shared/errors.ts";
import type { OrderScreening, PartyHit } from "../../shared/hits.ts";
import { NOT_SCREENED, staleWarning } from "../../shared/screening.ts";
import { partySubject } from "../customers/changes.ts";
import { getSummary } from "../customers/records.ts";
import { structureAbove } from "../customers/structure.ts";
import { type Database, inTransaction } from "../store/database.ts";
import { audit, type Context } from "../workspace/context.ts";
import { describeEntry } from "./hits.ts";
import { listedAddress, loadedLists } from "./lists/records.ts";
import { screenParties, unscreenedFacts } from "./parties.ts";
import { hitsWhere } from "./standing.ts";

const MOST_ROUNDS = 3;

function blocked(
  context: Context,
  subject: string,
  cause: string,
  next: string,
  field?: string,
): BureauError {
  inTransaction(context.db, () =>
    audit(context, { action: "screening.blocked", subject, text: `Blocked. ${cause}` }),
  );
  return new BureauError("sanctions_hit", `${cause} Nothing was sent. ${next}`, { field });
}

export function requireUnlisted(
  context: Context,
  role: "payout" | "refund",
  address: string | null,
  field: string,
): void {
  const entry = address ? listedAddress(context.db, address) : null;
  if (!entry) return;
  const cause = `The ${role} address ${address} is on a sanctions list, under ${describeEntry(entry)}.`;
  throw blocked(context, `list/${entry.list}`, cause, "Tell the compliance officer.", field);
}

export function blockingHit(db: Database, customerId: string): PartyHit | undefined {
  return structureAbove(db, customerId)
    .partyIds.flatMap((id) => hitsWhere(db, "party_id", id))
    .find(({ state }) => state !== "dismissed");
}

/** Goes by the hits that are stored, so `screenDossier` comes first. */
export function requireNoHits(context: Context, customerId: string): void {
  const { db } = context;
  const hit = blockingHit(db, customerId);
  if (!hit) return;
  const customer = getSummary(db, customerId).name;
  const who =
    hit.partyId === customerId
      ? customer
      : `${getSummary(db, hit.partyId).name}, in the dossier of ${customer},`;
  const [verb, next] =
    hit.state === "open"
      ? ["may be", "A compliance officer must first decide on this hit, in the customer's Screening tab."]
      : ["is confirmed to be", "The desk cannot serve this customer."];
  throw blocked(context, partySubject(customerId), `${who} ${verb} ${describeEntry(hit.entry)}.`, next);
}

/** Returns once the customer and everyone in its dossier are screened as they now stand. */
export async function screenDossier(context: Context, customerId: string | undefined): Promise<void> {
  if (!customerId) return;
  for (let round = 0; ; round++) {
    const lists = loadedLists(context.db);
    if (lists.length === 0) return;
    const ids = structureAbove(context.db, customerId).partyIds.filter((id) =>
      unscreenedFacts(context, id, lists),
    );
    if (ids.length === 0) return;
    if (round === MOST_ROUNDS) {
      const message = "The dossier kept changing while it was screened. Nothing was sent. Try again.";
      throw new BureauError("not_screened", message);
    }
    await screenParties(context, ids).catch((error: unknown) => {
      const message = `The customer could not be screened. ${toProblem(error).message} Nothing was sent.`;
      throw new BureauError("not_screened", message);
    });
  }
}

interface Dealings {
  customerId: string | undefined;
  payout: string | null;
  refund: string | null;
}

/** Refuses an order that would serve a listed party or address. Otherwise it says what was screened. */
export function screenOrder(context: Context, { customerId, payout, refund }: Dealings): OrderScreening {
  requireUnlisted(context, "payout", payout, "address");
  requireUnlisted(context, "refund", refund, "refundAddress");
  if (customerId) requireNoHits(context, customerId);
  const lists = loadedLists(context.db);
  if (lists.length === 0) return { isSound: false, text: NOT_SCREENED };
  const hasAddress = Boolean(payout ?? refund);
  const listsAddresses = lists.some(({ coinAddresses }) => coinAddresses > 0);
  const screened = [customerId && "the customer", hasAddress && listsAddresses && "the address"].filter(
    Boolean,
  );
  const doubts = [
    hasAddress && !listsAddresses && "The address is not screened: no loaded list holds any address.",
    ...lists.map((list) => staleWarning(list, context.clock.nowMs())),
  ].filter(Boolean);
  const titles = lists.map(({ title }) => title).join(", ");
  const result = screened.length > 0 ? [`No hit for ${screened.join(" or ")} on: ${titles}.`] : [];
  const text = [...result, ...doubts].join(" ") || "This order names no customer and no address to screen.";
  return { isSound: doubts.length === 0, text };
}
