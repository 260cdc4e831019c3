import { invitesPayment } from "../../shared/orders.ts";
import { tradingOf } from "../connections/links.ts";
import { listOrders } from "../history/listing.ts";
import type { Handlers } from "../workspace/context.ts";
import { actOnOrder } from "./acting.ts";
import { orderDetail } from "./detail.ts";
import { askAbout, listCandidates } from "./finding.ts";
import { trackOrder } from "./following.ts";
import { handleOf } from "./handles.ts";
import { placeOrder } from "./placing.ts";
import { boardOrders, getOrder } from "./queries.ts";
import { reviewForConfirmation } from "./review.ts";
import { acknowledgeOrder, addNote, attachOrder, closeOrder, markNotPlaced } from "./settling.ts";

export const orderHandlers = {
  "orders.review": reviewForConfirmation,
  "orders.place": (context, draft) => placeOrder(context, draft),
  "orders.track": trackOrder,
  "orders.act": actOnOrder,
  "orders.attach": attachOrder,
  "orders.markNotPlaced": markNotPlaced,
  "orders.acknowledge": (context, { id }) => acknowledgeOrder(context, id),
  "orders.close": closeOrder,
  "orders.note": addNote,
  "orders.candidates": async (context, { id }) => ({ candidates: await listCandidates(context, id) }),
  "orders.refresh": (context, { id }) => askAbout(context, id, "person"),
  "orders.qrCodes": async (context, { id }) => {
    const order = getOrder(context.db, id);
    if (!invitesPayment(order)) return { codes: [] };
    const trading = tradingOf(await context.links.open(order.connection));
    return { codes: (await trading.qrCodes?.(await handleOf(context, order))) ?? [] };
  },
  "orders.sync": async ({ poller, accountWatcher, signalWatcher }) => {
    const [summary] = await Promise.all([poller.sync(), accountWatcher.sync(), signalWatcher.sync()]);
    return summary;
  },
  "orders.get": ({ db }, { id }) => orderDetail(db, id),
  "orders.list": ({ db }, query) => listOrders(db, query),
  "orders.board": ({ db }) => ({ orders: boardOrders(db) }),
} satisfies Partial<Handlers>;
