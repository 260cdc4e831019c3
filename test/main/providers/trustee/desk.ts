import { connectClient, placeOffer } from "../../../support/client.ts";
import {
  CHECKED,
  ORDER_ID,
  PAYOUT_ADDRESS,
  serveTrusteePage,
  signed,
} from "../../../support/trustee-page.ts";

export const SOME_BITCOIN = { from: "BTC", to: "ETH", side: "send", amount: "0.001", rate: "floating" };
export const HANDLE = { providerOrderId: ORDER_ID, token: null };

/** The real client before a server that answers as the page does. */
export async function openDesk(script = {}, settings = {}, clock = undefined) {
  const server = await serveTrusteePage(script);
  const { client } = connectClient({ ...server.connection, ...settings }, clock);
  return {
    server,
    client,
    place: async (options) => placeOffer(client, await client.quote(SOME_BITCOIN), PAYOUT_ADDRESS, options),
    readWith(changes) {
      server.script.check = signed({ ...CHECKED, ...changes });
      return client.read(HANDLE, "poll");
    },
  };
}
