import { z } from "zod";
import { BureauError } from "../../../../shared/errors.ts";
import { Decimal, describeMoney, type Money, parseAmount } from "../../../../shared/money.ts";
import { detailsOf } from "../../provider-text.ts";
import { SETTLEMENT } from "../endpoints/settlement.ts";
import { TRADES } from "../endpoints/trades.ts";
import type { Dealing, Venue } from "./dealing.ts";
import { assertKind, offerOf, typedCurrency } from "./instructed.ts";
import {
  BALANCE_EFFECTS,
  findSettlement,
  followingSettlements,
  isUuid,
  refuseCustomer,
  reportOfSettlement,
} from "./settlements.ts";

const KIND = "fiat_stock";
/** Assumed of a refund, of which the page says nothing: it goes to the customer, as a credit does. */
const TYPES = { debit: "deposit", credit: "withdrawal", refund: "withdrawal" };
const DIRECTIONS = { debit: "Debit: from the customer", credit: "Credit: to the customer", refund: "Refund" };
const USUAL_DIRECTIONS: Readonly<Record<string, string>> = { buy: "debit", sell: "credit" };

const ticketSchema = z.object({
  body: z.object({
    reference: z.string(),
    transaction_id: z.string().optional(),
    amount: z.string(),
    currency: z.string(),
    balance_after: z.string().optional(),
    direction: z.string(),
  }),
});

const refuse = (message: string) => new BureauError("invalid_input", message, { field: "settles" });

/** Tells Bitpanda of a bank transfer that was made for one trade or tax refund. */
export function fiatStock(venue: Venue): Dealing {
  const { name, call, catalogue } = venue;

  async function ofTrade(offerId: string, money: Money, direction: string) {
    const { body } = await call(TRADES.ofOffer, { query: { offer_id: offerId } });
    const trade = body.data.find(({ offer_id }) => (offer_id ?? offerId) === offerId);
    if (!offerId || !trade) throw refuse(`${name} has no finished trade under that order.`);
    const asset = await catalogue.assetOf("fiat", trade.fiat_id);
    const amount = trade.total_amount ?? trade.fiat_amount;
    const side = trade.type?.toLowerCase() ?? "";
    const usual = USUAL_DIRECTIONS[side];
    const isOtherSum = asset && amount && (asset !== money.asset || !new Decimal(amount).eq(money.amount));
    const warnings = [
      ...(isOtherSum
        ? [`The trade was for ${describeMoney({ asset, amount })}, not ${describeMoney(money)}.`]
        : []),
      ...(usual && usual !== direction ? [`A ${side} is settled by a ${usual}, not a ${direction}.`] : []),
    ];
    return { ids: { reference: trade.id, transaction_id: offerId }, warnings };
  }

  function ofTaxRefund(reference: string) {
    if (isUuid(reference)) return { ids: { reference }, warnings: [] };
    throw refuse(
      "A tax refund's payment reference has 36 characters, with four hyphens. Copy it from the bank transfer.",
    );
  }

  return {
    ...followingSettlements(venue, KIND),
    async prepare(instruction, account) {
      assertKind(instruction, KIND);
      refuseCustomer(account);
      const { settles, direction, balanceAfter } = instruction;
      const { asset, symbol } = await typedCurrency(venue, instruction.currency);
      const money = { asset, amount: parseAmount(instruction.amount, asset) };
      const isEmptied = /^\s*0+([.,]0*)?\s*$/.test(balanceAfter);
      const balance = isEmptied
        ? "0"
        : balanceAfter.trim()
          ? parseAmount(balanceAfter, asset, "balanceAfter")
          : undefined;
      const { ids, warnings } =
        "trade" in settles ? await ofTrade(settles.trade, money, direction) : ofTaxRefund(settles.taxRefund);
      const { reference } = ids;
      // The endpoint has no idempotency key, so nothing else stands between a repeat and a wrong balance.
      const earlier = await findSettlement(
        venue,
        { payment_reference: reference },
        (row) => row.payment_reference === reference,
        "person",
      );
      const body = { ...ids, amount: money.amount, currency: symbol, balance_after: balance, direction };
      return offerOf(
        { kind: KIND, body },
        money,
        `${name} books it to the desk's balance. No money is sent.`,
        {
          details: detailsOf({
            "Payment reference": reference,
            Direction: DIRECTIONS[direction],
            "Desk's balance": BALANCE_EFFECTS[TYPES[direction]],
            "Bank balance after": balance && describeMoney({ asset, amount: balance }),
          }),
          warnings: [
            ...warnings,
            ...(earlier
              ? [`${name} has a transfer under this reference already. This would be a second.`]
              : []),
          ],
        },
      );
    },
    async place({ ticket }) {
      const terms = ticketSchema.parse(ticket).body;
      const { body, kept, unusable } = await call(SETTLEMENT.fiatStock, {
        body: { ...terms, status: "finished" },
      });
      const { status, currency, reference } = body.data;
      if ((reference ?? terms.reference) !== terms.reference)
        throw unusable("a transfer under another reference");
      const row = { ...body.data, state: status, fiat_symbol: currency, payment_reference: reference };
      return { token: null, report: reportOfSettlement(venue, KIND, row, kept) };
    },
  };
}
