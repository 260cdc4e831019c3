import { declined, readTicket } from "../../declines.ts";
import { type JsonObject, jsonNumber } from "../../json.ts";
import type { Account } from "../../onboarding.ts";
import type { OrderHandle, OrderReport, PlaceRequest, Trading } from "../../provider.ts";
import { plainText } from "../../provider-text.ts";
import type { Priority } from "../../wire.ts";
import type { Api } from "../api.ts";
import { ifNotFound, ignoreReply } from "../calls.ts";
import { isSandbox } from "../settings.ts";
import { listTrades, readPage } from "./listing.ts";
import { coinifyQuoting, ticketSchema } from "./quoting.ts";
import { toReport } from "./report.ts";
import { readTrade } from "./trade.ts";

export function coinifyTrading(api: Api): Trading {
  const { name, settings } = api;

  function trader(account: Account | null): Account {
    if (account) return account;
    throw declined(
      "invalid_input",
      `${name} shows a trade only to its own trader. Name a customer who has an account there.`,
    );
  }

  async function place({ orderId, ticket, account, payout }: PlaceRequest): Promise<OrderReport> {
    const { quoteId, media, promoCode, bankAccountIds } = readTicket(name, ticketSchema, ticket);
    const bankAccountId = bankAccountIds[payout.address ?? ""];
    if (media.out === "bank" && !bankAccountId) {
      throw declined("invalid_address", `That is not one of the customer's bank accounts at ${name}.`);
    }
    const { returnUrl } = settings;
    const body: JsonObject = {
      priceQuoteId: jsonNumber(quoteId),
      transferIn: { medium: media.in, ...(media.in === "card" && returnUrl && { details: { returnUrl } }) },
      transferOut:
        media.out === "bank"
          ? { medium: media.out, mediumReceiveAccountId: jsonNumber(bankAccountId) }
          : { medium: media.out, details: { account: payout.address, memo: payout.memo ?? undefined } },
      // Assumed: the page names a promo code for a quote's details only.
      promoCode: promoCode ?? undefined,
      partnerContext: { orderId },
    };
    return api.as(trader(account))("create", { body }, (success) => {
      const trade = readTrade(success);
      if (bankAccountId && (trade.transferOut.mediumReceiveAccountId ?? bankAccountId) !== bankAccountId) {
        throw success.unusable("a trade that pays out to another bank account");
      }
      return toReport(api, trade, success.kept);
    });
  }

  async function read(
    { providerOrderId: id, account }: OrderHandle,
    priority: Priority,
  ): Promise<OrderReport> {
    const report = await api
      .as(trader(account))("trade", { id, priority }, (success) =>
        toReport(api, readTrade(success), success.kept),
      )
      .catch(ifNotFound(null));
    if (report) return report;
    throw declined("not_found", `${name} has no trade ${id} for this customer.`);
  }

  function cancel({ providerOrderId: id, account }: OrderHandle): Promise<OrderReport> {
    return api.as(trader(account))("cancel", { id }, (success) => {
      const trade = readTrade(success);
      if (trade.state !== "cancelled")
        throw success.unusable(`a trade that is "${plainText(trade.state ?? "")}", not cancelled`);
      return toReport(api, trade, success.kept);
    });
  }

  async function fakePayment(handle: OrderHandle, action: "fund" | "complete"): Promise<OrderReport | null> {
    if (!isSandbox(settings)) throw declined("not_allowed", "Only Coinify's sandbox takes test payments.");
    const { send, receive, payout, deposit } = await read(handle, "person");
    const call = api.as(trader(handle.account));
    const id = handle.providerOrderId;
    if (action === "fund") {
      const body = { sendAmount: jsonNumber(send.amount ?? undefined), currency: send.asset };
      await call("test bank transfer", { id, body }, ignoreReply);
    } else {
      const isPurchase = deposit.url !== null || Boolean(deposit.bank);
      const details = isPurchase ? { account: payout.address } : undefined;
      const body = { details, amount: jsonNumber(receive.amount ?? undefined), currency: receive.asset };
      await call("test completion", { id, body }, ignoreReply);
    }
    // It is done, whether or not the trade can be read now.
    return read(handle, "person").catch(() => null);
  }

  return {
    quoting: coinifyQuoting(api),
    place: async (request) => ({ token: null, report: await place(request) }),
    read,

    async act(handle, { action }) {
      if (action === "cancel") return cancel(handle);
      if (action === "fund" || action === "complete") return fakePayment(handle, action);
      throw declined("not_allowed", `Coinify has no way to ${action} a trade.`);
    },

    listsPerCustomer: true,
    list: async (listing) => listTrades(api, trader(listing.account), listing),

    async fateOf({ orderId, account }, priority) {
      const ours = (await readPage(api, trader(account), 0, priority)).find(
        (entry) => entry.orderId === orderId,
      );
      return ours ? { outcome: "placed", report: ours.report } : null;
    },
  };
}
