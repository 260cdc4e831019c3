import { randomUUID } from "node:crypto";
import type { ParsedInput } from "../../shared/contract/index.ts";
import { BureauError } from "../../shared/errors.ts";
import { ORDER_KINDS } from "../../shared/instructions.ts";
import type { CustomerRef, Quote } from "../../shared/quotes.ts";
import { MINUTE_MS, toInstant } from "../../shared/time.ts";
import { type Link, tradingOf } from "../connections/links.ts";
import { accountOf, customerRef } from "../orders/customer.ts";
import type { Offer } from "../providers/provider.ts";
import { inTransaction } from "../store/database.ts";
import { type Context, now } from "../workspace/context.ts";
import { type HeldQuote, writeQuote } from "./records.ts";

/** For a provider that sets no end to its quote: time to paste and confirm an address, while the price still holds. */
const QUOTE_LIFE_MS = 2 * MINUTE_MS;

export function holdOffer(
  context: Context,
  link: Link,
  offer: Offer,
  customer: CustomerRef | null,
): HeldQuote {
  const { ticket, slot, expiresAt, ...terms } = offer;
  const quote: Quote = {
    ...terms,
    id: randomUUID(),
    connection: link.name,
    provider: link.provider.id,
    expiresAt: expiresAt ?? toInstant(context.clock.nowMs() + QUOTE_LIFE_MS),
    customer,
    kind: terms.kind ?? "exchange",
    firm: terms.firm ?? terms.rate === "fixed",
    unplaceable: terms.unplaceable ?? null,
    delivery: terms.delivery ?? { to: "address" },
    warnings: terms.warnings ?? [],
    details: terms.details ?? [],
  };
  const scopedSlot = slot === undefined ? null : `${link.name}/${slot}`;
  return { quote, askedAt: now(context), ticket, slot: scopedSlot, memoName: null, instruction: null };
}

export async function prepareInstruction(
  context: Context,
  input: ParsedInput<"quotes.prepare">,
): Promise<Quote> {
  const { db, links } = context;
  const { instruction } = input;
  const customer = customerRef(context, input.customerId);
  const link = await links.open(input.connection);
  const trading = tradingOf(link);
  if (!trading.prepare || !link.provider.kinds.includes(instruction.kind)) {
    const message = `${link.name} takes no order of the kind "${ORDER_KINDS[instruction.kind].label}".`;
    throw new BureauError("not_allowed", message, { field: "connection" });
  }
  const offer = await trading.prepare(
    instruction,
    await accountOf(context, { customer, connection: link.name }),
  );
  const held = { ...holdOffer(context, link, offer, customer), instruction };
  inTransaction(db, () => writeQuote(db, held, null));
  return held.quote;
}
