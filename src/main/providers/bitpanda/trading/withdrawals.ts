import { randomUUID } from "node:crypto";
import { z } from "zod";
import { BureauError } from "../../../../shared/errors.ts";
import { type Amount, Decimal, describeMoney, toAmount } from "../../../../shared/money.ts";
import type { OrderStatus } from "../../../../shared/orders.ts";
import { MINUTE_MS } from "../../../../shared/time.ts";
import { checkAddress, needsMemo } from "../../../addresses/check.ts";
import { reportOf } from "../../blank-report.ts";
import { declined } from "../../declines.ts";
import { ProviderError } from "../../errors.ts";
import type { Fate, OrderReport } from "../../provider.ts";
import { onOurClock } from "../../provider-clock.ts";
import { detailsOf } from "../../provider-text.ts";
import type { Priority } from "../../wire.ts";
import { type CryptoTransfer, type ExternalAddress, TRANSFERS } from "../endpoints/transfers.ts";
import { networkWithId } from "../networks.ts";
import { isRefused } from "../replies.ts";
import { type Dealing, userOf, type Venue } from "./dealing.ts";
import { assertKind, offerOf, typedAmount } from "./instructed.ts";
import { orNothing } from "./offers.ts";
import { statusOf } from "./reports.ts";

export const NOT_CONFIRMED = "not-confirmed";
/** Long after the quote has expired, when no request can still be on its way. */
const SURELY_UNCONFIRMED_MS = 30 * MINUTE_MS;

const STATUSES = new Map<string, OrderStatus>([
  ["pending", "processing"],
  ["on-hold", "on_hold"],
  ["rejected", "failed"],
  ["refunded", "refunded"],
]);

const ticketSchema = z.object({ offerId: z.string(), userId: z.string(), offeredAtMs: z.number() });
type Ticket = z.infer<typeof ticketSchema>;

export function transferStatus(word: string | null): OrderStatus | null {
  return STATUSES.get(word?.toLowerCase() ?? "") ?? statusOf(word);
}

/** Null where the fee is not stated, or leaves nothing. */
function afterFee({ asset_amount: amount, asset_fee: fee }: CryptoTransfer): Amount | null {
  const rest = amount !== null && fee !== null ? new Decimal(amount).minus(fee) : null;
  return rest?.gt(0) ? toAmount(rest) : null;
}

function travelRuleDetails({ user_owned, owner_legal_name, host_type, host_name }: ExternalAddress) {
  return detailsOf({
    Beneficiary: user_owned ? "The customer" : owner_legal_name,
    "Kept at": host_type === "SELF_HOSTED" ? "A self-hosted wallet" : host_name,
  });
}

/** A withdrawal goes by its offer's id, which is known before it is confirmed. */
export function withdrawals(venue: Venue): Dealing {
  const { name, call, clock } = venue;

  async function reportOfTransfer(transfer: CryptoTransfer, reply: string): Promise<OrderReport> {
    const { transaction_hash: hash, transaction_status: word } = transfer;
    const asset = (await orNothing(networkWithId(venue, transfer)))?.asset ?? null;
    const arrives = afterFee(transfer);
    const payout = hash ? { hash, amount: arrives, fee: null, confirmations: null } : null;
    return reportOf("withdrawal", transfer.id, {
      send: { asset, amount: transfer.asset_amount },
      receive: { asset, amount: arrives },
      status: transferStatus(word),
      providerStatus: word,
      createdAt: onOurClock(transfer.created_at, venue.clockOffsetMs()),
      payout: { address: transfer.address, memo: transfer.destination_tag },
      transactions: { deposit: null, payout, refund: null },
      reply,
    });
  }

  async function read(id: string, userId: string, priority: Priority): Promise<OrderReport | null> {
    const { body, kept } = await call(TRANSFERS.list, { userId, query: { id }, priority });
    const transfer = body.data.find((each) => each.id === id && each.transaction_type !== "deposit");
    return transfer ? reportOfTransfer(transfer, kept) : null;
  }

  /** The vendor's example calls an offer "pending", so that word does not prove a confirmation. */
  async function lookUp(
    { offerId, userId }: Ticket,
    priority: Priority,
  ): Promise<OrderReport | "unconfirmed" | "unclear"> {
    const report = await read(offerId, userId, priority);
    const word = report?.providerStatus?.toLowerCase();
    if (word === NOT_CONFIRMED) return "unconfirmed";
    return report?.status && word !== "pending" ? report : "unclear";
  }

  async function destination(userId: string, id: string) {
    const refuse = (message: string) => new BureauError("invalid_address", message, { field: "addressId" });
    if (!id) throw refuse("Choose an address from the address book.");
    const entry = (await call(TRANSFERS.addresses, { userId, query: { id } })).body.data.find(
      (each) => each.id === id,
    );
    if (!entry) throw refuse("This customer's address book has no such address.");
    const network = await networkWithId(venue, entry);
    if (!network) throw refuse(`${name} did not say which coin and network this address is for.`);
    const { verdict, reason } = checkAddress(network.asset, entry.address);
    if (verdict === "invalid") throw refuse(`${reason} Nothing was sent.`);
    const lacksMemo = entry.destination_tag === null && needsMemo(network.asset, entry.address);
    const warnings = [
      reason,
      lacksMemo && "No memo will be sent. An exchange's address nearly always needs one.",
    ];
    return { entry, network, warnings: warnings.flatMap((warning) => warning || []) };
  }

  return {
    async prepare(instruction, account) {
      assertKind(instruction, "withdrawal");
      const userId = userOf(venue, account);
      const { entry, network, warnings } = await destination(userId, instruction.addressId);
      const { asset, leastWithdrawal } = network;
      const amount = typedAmount(venue, instruction.amount, asset);
      if (leastWithdrawal && new Decimal(amount).lt(leastWithdrawal)) {
        const message = `${name} sends no less than ${describeMoney({ asset, amount: leastWithdrawal })}.`;
        throw new BureauError("below_minimum", message, { field: "amount" });
      }
      // No order exists yet to lend its id, and each review needs an offer of its own.
      const { body, unusable } = await call(TRANSFERS.offer, {
        userId,
        headers: { "Idempotency-Key": randomUUID() },
        body: { asset_amount: amount, external_address_id: entry.id },
      });
      const offer = body.data;
      const arrives = afterFee(offer);
      if (!arrives || offer.asset_fee === null)
        throw unusable("an offer that does not say what arrives after its fee");
      if (offer.asset_amount !== amount || (offer.external_address_id ?? entry.id) !== entry.id)
        throw unusable("an offer for something else than was asked");
      const ticket = { kind: "withdrawal" as const, offerId: offer.id, userId, offeredAtMs: clock.nowMs() };
      return offerOf(ticket, { asset, amount }, "", {
        receive: { asset, amount: arrives },
        fees: [{ kind: "network", label: "Withdrawal fee", asset, amount: offer.asset_fee }],
        delivery: { to: "given", address: entry.address, memo: entry.destination_tag },
        details: travelRuleDetails(entry),
        warnings: [...warnings, "A withdrawal cannot be called back."],
      });
    },
    async place({ ticket: stored }) {
      const ticket = ticketSchema.parse(stored);
      const { offerId, userId } = ticket;
      try {
        const { body, kept, unusable } = await call(TRANSFERS.confirm, {
          userId,
          path: { "withdrawal-id": offerId },
        });
        if (body.data.id !== offerId) throw unusable("a success that does not name this withdrawal");
        return { token: null, report: await reportOfTransfer(body.data, kept) };
      } catch (error) {
        if (!(error instanceof ProviderError)) throw error;
        // A conflict may mean "confirmed already", so it does not say whether money moved.
        const found = isRefused(error, 409)
          ? ((await orNothing(lookUp(ticket, "person"))) ?? "unclear")
          : null;
        if (found && typeof found === "object") return { token: null, report: found };
        const mayHaveActed = error.details.mayHaveActed || found === "unclear";
        const salvaged = { providerOrderId: offerId, token: null };
        throw new ProviderError(error.code, error.message, { ...error.details, mayHaveActed, salvaged });
      }
    },
    async read({ providerOrderId: id, account }, priority) {
      const report = await read(id, userOf(venue, account), priority);
      if (report && report.providerStatus !== NOT_CONFIRMED) return report;
      throw declined("not_found", `${name} has no confirmed withdrawal ${id} for this customer.`);
    },
    async fateOf(request, priority): Promise<Fate> {
      const ticket = ticketSchema.parse(request.ticket);
      const found = await lookUp(ticket, priority);
      if (typeof found === "object") return { outcome: "placed", report: found };
      return found === "unconfirmed" && clock.nowMs() - ticket.offeredAtMs > SURELY_UNCONFIRMED_MS
        ? { outcome: "not_placed", reason: `${name} never had the confirmation.` }
        : { outcome: "too_early" };
    },
  };
}
