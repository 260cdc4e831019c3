import { manualClock } from "../../support/clock.ts";
import { deskOn } from "../../support/desk.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { startScriptedServer } from "../../support/scripted-server.ts";

export const USER = "1ed97e4a-912c-69be-9320-0aa759597920";

// Payloads with the values that Bitpanda's pages print.
export const TOP_UP = {
  trade_id: 1234567,
  timestamp: 1671580811,
  fiat_symbol: "EUR",
  fiat_balance: "388256.25000000",
  amount_to_deposit: "611743",
};
export const VERIFIED = { action: "verification", success: true, timestamp: 1671529439, user_id: USER };
const PLAN = {
  user_id: USER,
  savings_plan_id: "1ed97e71-c379-6648-b86a-ee5ee367ea13",
  external_transaction_id: "1ed97e89-682e-6cbc-8b84-f2ddd95107cf",
};
export const SAVINGS_DUE = {
  ...PLAN,
  fiat_id: 1,
  asset_id: 1,
  fiat_amount: "3124.00000000",
  savings_plan_frequency: "weekly",
  savings_plan_transaction_confirmation_deadline: "2023-01-19 11:00:00",
};
export const SAVINGS_MISSED = {
  ...PLAN,
  error_code: "403",
  error_message: "Saving plan transaction was not confirmed by 2023-01-19T11:00:00+00:00",
  savings_plan_transaction_status: "not_confirmed",
};

/** A desk whose connection "bp" leads to a scripted Bitpanda, with a feed that the test fills. */
export async function partnerDesk({ settings = {}, ...options } = {}) {
  const clock = options.clock ?? manualClock();
  const feed = [];
  function events({ query }) {
    const start = feed.findIndex(({ id }) => id === query.after_id) + 1;
    if (query.after_id && start === 0)
      return { status: 422, body: { errors: [{ code: "invalid", title: "No such event" }] } };
    return { body: { data: feed.slice(start, start + Number(query.size)), meta: {}, links: {} } };
  }
  const server = await startScriptedServer({
    token: { body: { access_token: "access-token", refresh_token: "refresh-token", expires_in: 600 } },
    events,
    [USER]: { body: { data: { id: USER } } },
  });
  const opened = deskOn(scratchFolder(), { ...options, clock });
  const { call } = opened;
  await call("workspace.create", { kind: "live" });
  const input = {
    provider: "bitpanda",
    clientId: "client-id",
    clientSecret: "client-secret",
    baseUrl: server.origin,
    ...settings,
  };
  await call("connections.add", { name: "bp", input });
  let serial = 0;
  return {
    ...opened,
    clock,
    server,
    feed,
    publish(type, payload, agoMs = 0) {
      feed.push({
        id: `event-${++serial}`,
        type,
        payload,
        created_at: new Date(clock.nowMs() - agoMs).toISOString(),
      });
    },
    /** After a pause, so that neither the budget nor the gap between two reads is in the way. */
    sync() {
      clock.advance(10_000);
      return call("orders.sync");
    },
    notices: async (query) => (await call("notices.list", query)).notices,
    async linkCustomer() {
      const { id } = await call("customers.create", { kind: "person", name: "Sample Saver" });
      await call("onboarding.link", { customerId: id, connection: "bp", input: { userId: USER } });
      return id;
    },
  };
}
