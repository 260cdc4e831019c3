import { connectClient, placeOffer } from "../../../support/client.ts";
import { manualClock } from "../../../support/clock.ts";
import {
  orderWith,
  REQUESTED_ADDRESS,
  serveFixedFloatPage,
  TOKEN,
} from "../../../support/fixedfloat-page.ts";

export const HALF_A_BITCOIN = { from: "BTC", to: "USDT:TRX", side: "send", amount: "0.5", rate: "floating" };
export const HANDLE = { providerOrderId: "TESTID", token: TOKEN };

/** The real client before a server that answers as the page does, at the second of the page's order. */
export async function openDesk(script = {}, settings = {}) {
  const server = await serveFixedFloatPage(script);
  const clock = manualClock(1676458603_000);
  const { client, line } = connectClient({ ...server.connection, ...settings }, clock);
  return {
    server,
    client,
    line,
    clock,
    place: async (options) =>
      placeOffer(client, await client.quote(HALF_A_BITCOIN), REQUESTED_ADDRESS, options),
    readWith(changes) {
      server.script.order = orderWith(changes);
      return client.read(HANDLE, "poll");
    },
  };
}
