import { newOrder } from "../../src/main/orders/rules/change.ts";
import { sampleAddress } from "../../src/main/practice/sample-addresses.ts";

export const AT = "2026-01-01T00:00:00.000Z";
export const TRON_ADDRESS = sampleAddress("USDT:TRX");

const NOWHERE = { address: null, memo: null };

/** An order that awaits 0.5 BTC, as it stands after a clean create. */
export function anOrder(changes = {}) {
  const send = { asset: "BTC", amount: "0.5" };
  const receive = { asset: "USDT:TRX", amount: "11000" };
  const facts = {
    connection: "ff",
    provider: "fixedfloat",
    operator: "operator",
    origin: "placed",
    providerOrderId: "ORDER1",
    status: "awaiting_deposit",
    send,
    receive,
    quoted: { quoteId: "quote", send, receive },
    payout: { address: TRON_ADDRESS, memo: null },
  };
  const order = newOrder(facts, AT);
  return { ...order, deposit: { ...order.deposit, address: "deposit-address" }, ...changes };
}

/** A report about `anOrder` that says nothing but what is given. */
export function aReport(changes = {}) {
  return {
    providerOrderId: "ORDER1",
    status: null,
    providerStatus: changes.status?.toUpperCase() ?? null,
    createdAt: null,
    rate: null,
    send: { asset: null, amount: null },
    receive: { asset: null, amount: null },
    fees: [],
    payout: NOWHERE,
    refund: NOWHERE,
    transactions: { deposit: null, payout: null, refund: null },
    email: null,
    actions: [],
    concerns: [],
    reply: "{}",
    ...changes,
    deposit: { ...NOWHERE, url: null, deadline: null, requiredConfirmations: null, ...changes.deposit },
  };
}

export async function quoteAt(call, connection, request = {}) {
  const asked = { from: "BTC", to: "USDT:TRX", side: "send", amount: "0.05", ...request };
  const { quotes, declined } = await call("quotes.compare", asked);
  const quote = quotes.find((each) => each.connection === connection);
  if (!quote) throw new Error(`${connection} gave no quote: ${JSON.stringify(declined)}`);
  return quote;
}

export async function placeAt(call, connection, draft = {}) {
  const quote = await quoteAt(call, connection);
  return call("orders.place", { quoteId: quote.id, address: TRON_ADDRESS, ...draft });
}
