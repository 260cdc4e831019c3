import type { Handlers } from "../workspace/context.ts";
import { listNotices, markNoticeDone } from "./notices.ts";

export const signalHandlers = {
  "notices.list": ({ db }, query) => ({ notices: listNotices(db, query) }),
  "notices.markDone": markNoticeDone,
} satisfies Partial<Handlers>;
