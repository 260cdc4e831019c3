import { manualClock } from "../../support/clock.ts";
import { deskOn } from "../../support/desk.ts";
import { scratchFolder } from "../../support/scratch.ts";

export const PASSWORD = "a password for tests";

/** A live console with an administrator, who is signed in, and an account for each of `roles`, named after it. */
export async function staffedDesk(roles = []) {
  const clock = manualClock();
  const opened = deskOn(scratchFolder(), { host: "browser", clock });
  const { call } = opened;
  await call("workspace.create", { kind: "live" });
  const ids = {};
  for (const role of ["administrator", ...roles])
    ids[role] = (await call("staff.add", { name: role, role, password: PASSWORD })).id;
  return {
    ...opened,
    clock,
    ids,
    signIn: (name, password = PASSWORD) => call("staff.signIn", { name, password }),
    seat: async () => (await call("workspace.state")).seat,
  };
}
