import { z } from "zod";
import { describeAsset } from "../../../../shared/assets.ts";
import { reportOf } from "../../blank-report.ts";
import { declined } from "../../declines.ts";
import type { OrderReport } from "../../provider.ts";
import { detailsOf } from "../../provider-text.ts";
import type { Priority } from "../../wire.ts";
import { EVENTS } from "../endpoints/events.ts";
import { SAVINGS } from "../endpoints/savings.ts";
import { fieldsOf, readPayload } from "../events/payload.ts";
import { afterLastItem, cursorPages } from "../paging.ts";
import { type Dealing, userOf, type Venue } from "./dealing.ts";
import { assertKind, offerOf } from "./instructed.ts";
import { planStatus, readPlan, scheduleInWords } from "./savings-plans.ts";

const KIND = "savings_confirmation";
const OUTCOMES = { type: "user.savings-plan-trade-notification", size: 50 };

const ticketSchema = z.object({ transactionId: z.string() });

function confirmed(transactionId: string, providerStatus: string | null, reply: string): OrderReport {
  const answers = { kind: KIND, reference: transactionId } as const;
  return reportOf(KIND, transactionId, { status: "completed", providerStatus, answers, reply });
}

/** The order is the confirmation, and is complete once that is taken. Bitpanda buys when the plan falls due. */
export function savingsConfirmations(venue: Venue): Dealing {
  const { name, call, catalogue } = venue;
  const outcomes = new Map<string, { word: string; reply: string }>();
  let readUpTo: string | undefined;

  /** No endpoint shows a confirmation. Only the event about its purchase tells whether there was one. */
  async function outcomeOf(transactionId: string, priority: Priority) {
    const from = readUpTo;
    const pages = cursorPages(
      (cursor) => call(EVENTS.list, { query: { ...OUTCOMES, after_id: cursor ?? from }, priority }),
      afterLastItem,
    );
    for await (const events of pages) {
      for (const event of events) {
        const payload = readPayload(fieldsOf(event.payload));
        const { external_transaction_id: id, savings_plan_transaction_status: word } = payload;
        if (id && word) outcomes.set(id, { word, reply: JSON.stringify(payload) });
        readUpTo = event.id;
      }
    }
    return outcomes.get(transactionId);
  }

  return {
    async prepare(instruction, account) {
      assertKind(instruction, KIND);
      const { planId: id, transactionId } = instruction;
      const { plan } = await readPlan(venue, { id, userId: userOf(venue, account) }, "person");
      if (planStatus(plan.status) === "cancelled")
        throw declined("not_allowed", "This savings plan has been cancelled, so it buys nothing more.");
      const [asset, bought] = await Promise.all([
        catalogue.assetOf("fiat", plan.fiat_id),
        catalogue.assetOf("asset", plan.asset_id),
      ]);
      if (!asset || !bought || !plan.fiat_amount)
        throw declined("bad_reply", `${name} did not say what this plan buys, or for how much.`);
      const text = `${name} buys when the plan falls due, and what it buys stays in the customer's account.`;
      return offerOf({ kind: KIND, transactionId }, { asset, amount: plan.fiat_amount }, text, {
        details: detailsOf({ Buys: describeAsset(bought), Schedule: scheduleInWords(plan) }),
        warnings: [`This tells ${name} that the desk has reserved the customer's money.`],
      });
    },
    async place({ ticket }) {
      const { transactionId } = ticketSchema.parse(ticket);
      const { body, kept, unusable } = await call(SAVINGS.confirm, {
        path: { external_transaction_id: transactionId },
      });
      if ((body.data.external_transaction_id ?? transactionId) !== transactionId)
        throw unusable("the confirmation of another purchase");
      return { token: null, report: confirmed(transactionId, body.data.status, kept) };
    },
    async read({ providerOrderId: id, kind }, priority) {
      const outcome = await outcomeOf(id, priority);
      if (outcome && outcome.word !== "not_confirmed") return confirmed(id, outcome.word, outcome.reply);
      // Before the plan falls due, silence does not mean that a confirmation on record is missing.
      throw declined(
        kind && !outcome ? "not_allowed" : "not_found",
        `${name} shows a confirmation only once its purchase is made, and shows none for ${id}.`,
      );
    },
    async fateOf({ ticket }, priority) {
      const { transactionId } = ticketSchema.parse(ticket);
      const outcome = await outcomeOf(transactionId, priority);
      if (outcome?.word === "not_confirmed")
        return {
          outcome: "not_placed",
          reason: `${name} had no confirmation in time, and skipped the purchase.`,
        };
      if (outcome?.word !== "finished") return { outcome: "too_early" };
      return { outcome: "placed", report: confirmed(transactionId, outcome.word, outcome.reply) };
    },
  };
}
