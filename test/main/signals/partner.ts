import { manualClock } from "../../support/clock.ts";
import { deskOn } from "../../support/desk.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { startScriptedServer } from "../../support/scripted-server.ts";
import { USER } from "./payloads.ts";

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
