import { onTestFinished } from "vitest";
import { ProviderError } from "../../src/main/providers/errors.ts";
import { PROVIDERS } from "../../src/main/providers/registry.ts";
import { toInstant } from "../../src/shared/time.ts";
import { manualClock } from "./clock.ts";
import { deskOn } from "./desk.ts";
import { aReport } from "./orders.ts";
import { createRegistrar } from "./registrar.ts";
import { scratchFolder } from "./scratch.ts";

const TERMS = { send: { asset: "EUR", amount: "100" }, receive: { asset: "BTC", amount: "0.001" } };

export const refusal = (code, details = {}) =>
  new ProviderError(code, "The broker says no.", { mayHaveActed: false, ...details });

/** A provider that lists what it holds, in memory. `onPlace` and `onList` may throw, to play a fault. */
function createBroker(clock, listsPerCustomer) {
  const broker = {
    trades: [],
    requests: [],
    onPlace() {},
    onList() {},
    add(accountRemoteId, changes = {}) {
      const facts = { providerOrderId: `T${broker.trades.length + 1}`, createdAt: toInstant(clock.nowMs()) };
      const trade = aReport({
        ...facts,
        ...TERMS,
        kind: "trade",
        status: "processing",
        accountRemoteId,
        ...changes,
      });
      broker.trades.push(trade);
      return trade;
    },
    loseReplies({ acting }) {
      broker.onPlace = () => {
        if (!acting) broker.trades.pop();
        throw refusal("provider_timeout", { mayHaveActed: true });
      };
    },
  };
  const offer = {
    ...TERMS,
    kind: "trade",
    rate: "fixed",
    fees: [],
    limits: null,
    expiresAt: null,
    ticket: null,
  };
  const trading = {
    listsPerCustomer,
    quoting: {
      assets: async () => [],
      quote: async (_request, account) => ({
        ...offer,
        slot: account?.remoteId,
        delivery: { to: "account", text: "It stays at the broker." },
      }),
    },
    async place({ account }) {
      const report = broker.add(account?.remoteId);
      broker.onPlace();
      return { token: null, report };
    },
    async read({ providerOrderId }) {
      broker.requests.push("read");
      const trade = broker.trades.find((each) => each.providerOrderId === providerOrderId);
      if (!trade) throw refusal("not_found");
      return trade;
    },
    async list({ account, since, until }) {
      broker.requests.push("list");
      await broker.onList(account);
      return broker.trades.filter(
        ({ accountRemoteId, createdAt, unlisted }) =>
          !unlisted &&
          createdAt >= since &&
          createdAt <= until &&
          (!listsPerCustomer || accountRemoteId === account.remoteId),
      );
    },
  };
  const registrar = createRegistrar().provider;
  const onboarding = {
    ...registrar.connect().onboarding,
    link: async ({ token }) => ({ remoteId: token }),
    async standing() {
      broker.requests.push("standing");
      return { state: "approved", summary: "Approved.", reasons: [], facts: [], links: [], lists: [] };
    },
  };
  return {
    broker,
    provider: { ...registrar, id: "broker", kinds: ["trade"], connect: () => ({ trading, onboarding }) },
  };
}

/** A desk with the broker as its only connection, "Broker". */
export async function deskWithBroker({ listsPerCustomer = true } = {}) {
  const clock = manualClock(Date.UTC(2026, 0, 15, 12));
  const { broker, provider } = createBroker(clock, listsPerCustomer);
  PROVIDERS.push(provider);
  onTestFinished(() => void PROVIDERS.splice(PROVIDERS.indexOf(provider), 1));
  const opened = deskOn(scratchFolder(), { clock });
  const { call } = opened;
  await call("workspace.create", { kind: "live" });
  await call("connections.add", { name: "Broker", input: { provider: "broker" } });

  /** Their account at the broker goes by their name. */
  async function customer(name, { linked = true } = {}) {
    const { id } = await call("customers.create", { kind: "company", fields: { legalName: name } });
    if (linked)
      await call("onboarding.link", { customerId: id, connection: "Broker", input: { token: name } });
    return id;
  }
  async function quote(customerId) {
    const { quotes } = await call("quotes.compare", {
      from: "EUR",
      to: "BTC",
      side: "send",
      amount: "100",
      customerId,
    });
    return quotes[0];
  }
  const place = async (customerId) => call("orders.place", { quoteId: (await quote(customerId)).id });
  return { ...opened, clock, broker, customer, quote, place };
}
