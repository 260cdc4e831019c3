import { z } from "zod";
import { BureauError } from "../../../../shared/errors.ts";
import { parseAmount } from "../../../../shared/money.ts";
import { SECOND_MS } from "../../../../shared/time.ts";
import { detailsOf } from "../../provider-text.ts";
import { SETTLEMENT } from "../endpoints/settlement.ts";
import type { Dealing, Venue } from "./dealing.ts";
import { assertKind, offerOf, typedCurrency } from "./instructed.ts";
import { followingSettlements, isUuid, refuseCustomer, reportOfSettlement } from "./settlements.ts";

const KIND = "settlement_deposit";
const SEPA_NAMES = { classic: "SEPA", instant: "SEPA Instant" };

const ticketSchema = z.object({
  request: z.string().optional(),
  body: z.object({
    fiat_symbol: z.string(),
    reference: z.string(),
    amount: z.string(),
    sepa_type: z.string().optional(),
  }),
});

/** A promise to pay. It is pending until the desk's bank transfer has arrived. */
export function settlementDeposits(venue: Venue): Dealing {
  const { name, call, clock } = venue;
  return {
    ...followingSettlements(venue, KIND),
    async prepare(instruction, account) {
      assertKind(instruction, KIND);
      refuseCustomer(account);
      const { sepa, request, paymentReference } = instruction;
      const { asset, symbol } = await typedCurrency(venue, instruction.currency);
      const amount = parseAmount(instruction.amount, asset);
      if (isUuid(paymentReference)) {
        const message = "This is the id of a trade. Report its transfer by updating the fiat stock.";
        throw new BureauError("invalid_input", message, { field: "paymentReference" });
      }
      // Ten digits, made as in the page's example.
      const reference = paymentReference || String(Math.floor(clock.nowMs() / SECOND_MS));
      const body = { fiat_symbol: symbol, reference, amount, sepa_type: sepa };
      const text = `It is added to the desk's balance at ${name} once the bank transfer has arrived.`;
      return offerOf({ kind: KIND, request, body }, { asset, amount }, text, {
        details: detailsOf({ "Payment reference": reference, "Sent by": sepa && SEPA_NAMES[sepa] }),
        warnings: [
          "This only announces the deposit. Make the bank transfer yourself, with the payment reference.",
        ],
      });
    },
    async place({ ticket }) {
      const { request, body: terms } = ticketSchema.parse(ticket);
      const { body, kept } = await call(SETTLEMENT.deposit, { body: terms });
      const answers = request ? { kind: "top_up" as const, reference: request } : undefined;
      return { token: null, report: { ...reportOfSettlement(venue, KIND, body.data, kept), answers } };
    },
  };
}
