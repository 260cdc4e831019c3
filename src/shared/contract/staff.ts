import { z } from "zod";
import { LIMITS } from "../limits.ts";
import {
  newPasswordSchema,
  seatSchema,
  staffAccountSchema,
  staffNameSchema,
  staffRoleSchema,
  typedPasswordSchema,
} from "../staff.ts";
import { call } from "./call.ts";

const nothing = z.object({});
const identified = z.object({ id: z.string() });
const typedName = z.string().trim().min(1, "Enter your name.").max(LIMITS.fieldCharacters);

/** Who is signed in is the `seat` of `workspace.state`, and `workspace.changed` tells when that changes. */
export const staffCalls = {
  /** Also unlocks, and takes the place of whoever was signed in. */
  "staff.signIn": call("public", z.object({ name: typedName, password: typedPasswordSchema }), seatSchema),
  "staff.signOut": call("open", nothing, seatSchema),
  "staff.lock": call("open", nothing, seatSchema),
  /** A person pressed a key or used the pointer. No other call puts off the idle lock. */
  "staff.touch": call("open", nothing, nothing),
  "staff.changePassword": call(
    "self",
    z.object({ current: typedPasswordSchema, password: newPasswordSchema }),
    nothing,
  ),

  "staff.list": call("oversee", nothing, z.object({ accounts: z.array(staffAccountSchema) })),
  /** The first account is an administrator's, and is signed in at once. */
  "staff.add": call(
    "administer",
    z.object({ name: staffNameSchema, role: staffRoleSchema, password: newPasswordSchema }),
    staffAccountSchema,
  ),
  "staff.change": call(
    "administer",
    identified.extend({ role: staffRoleSchema.optional(), disabled: z.boolean().optional() }),
    staffAccountSchema,
  ),
  /** Of someone else, who is signed out by it. */
  "staff.resetPassword": call("administer", identified.extend({ password: newPasswordSchema }), nothing),
  "staff.remove": call("administer", identified, nothing),
};
