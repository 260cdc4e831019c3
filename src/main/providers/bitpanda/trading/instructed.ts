import { hash } from "node:crypto";
import type { Asset } from "../../../../shared/assets.ts";
import { BureauError } from "../../../../shared/errors.ts";
import type { Instruction, OrderKind } from "../../../../shared/instructions.ts";
import { type Amount, Decimal, type Money, parseAmount } from "../../../../shared/money.ts";
import type { Offer } from "../../provider.ts";
import { FIAT, type Instrument } from "../instruments.ts";
import type { Venue } from "./dealing.ts";
import { MOST_DECIMALS } from "./offers.ts";
import { typedInstrument } from "./typed-assets.ts";

// What the kinds share that move one amount.

export function assertKind<Kind extends OrderKind>(
  instruction: Instruction,
  kind: Kind,
): asserts instruction is Instruction & { kind: Kind } {
  if (instruction.kind !== kind) throw new Error(`A ${instruction.kind} came to the dealing of ${kind}.`);
}

export function typedAmount(
  { name }: Pick<Venue, "name">,
  text: string,
  asset: Asset,
  field = "amount",
): Amount {
  const amount = parseAmount(text, asset, field);
  if (new Decimal(amount).decimalPlaces() <= MOST_DECIMALS) return amount;
  throw new BureauError("invalid_amount", `${name} takes at most ${MOST_DECIMALS} decimal places.`, {
    field,
  });
}

export async function typedCurrency(venue: Venue, text: string): Promise<Instrument> {
  const currency = await typedInstrument(venue, text, "currency");
  if (currency.group === FIAT) return currency;
  throw new BureauError("invalid_asset", `${currency.symbol} is not a currency.`, { field: "currency" });
}

/** `text` says what becomes of the money. */
export function offerOf(
  ticket: { kind: OrderKind } & Record<string, unknown>,
  money: Money,
  text: string,
  more: Partial<Offer> = {},
): Offer {
  const terms = { rate: "fixed", firm: true, limits: null, expiresAt: null } as const;
  const delivery = { to: "account", text } as const;
  return { ...terms, kind: ticket.kind, send: money, receive: money, fees: [], delivery, ticket, ...more };
}

/** Bureau's order id, for a field that takes only a UUID. */
export function uuidOf(orderId: string): string {
  return hash("sha256", orderId).replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, "$1-$2-4$3-8$4-$5");
}
