import type { staffCalls } from "../../shared/contract/staff.ts";
import type { Handlers } from "../workspace/context.ts";
import { resetPassword } from "./accounts.ts";
import type { GateCallName } from "./gate.ts";
import { listStaff, toAccount } from "./records.ts";

export const staffHandlers: Handlers<Exclude<keyof typeof staffCalls, GateCallName>> = {
  "staff.list": ({ db }) => ({ accounts: listStaff(db).map(toAccount) }),
  async "staff.resetPassword"(context, { id, password }) {
    await resetPassword(context, id, password);
    return {};
  },
};
