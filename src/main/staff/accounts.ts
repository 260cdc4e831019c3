import { randomUUID } from "node:crypto";
import type { ParsedInput } from "../../shared/contract/index.ts";
import { BureauError } from "../../shared/errors.ts";
import { inTransaction } from "../store/database.ts";
import { audit, BUREAU, type Context, now } from "../workspace/context.ts";
import { forgetFailures } from "./failures.ts";
import { hashPassword } from "./passwords.ts";
import {
  hasAccounts,
  listStaff,
  nameKey,
  type StaffRecord,
  saveStaff,
  staffById,
  staffByName,
} from "./records.ts";
import { prove } from "./signing-in.ts";

/** These have letters that look the same. */
const LOOKALIKE_SCRIPTS = [/\p{Script=Latin}/u, /\p{Script=Cyrillic}/u, /\p{Script=Greek}/u];

function nameFault({ db }: Context, name: string): string | null {
  if (nameKey(name) === "") return "Write the name in letters.";
  if (nameKey(name) === nameKey(BUREAU)) return `The audit log uses “${BUREAU}” for what no person did.`;
  if (LOOKALIKE_SCRIPTS.filter((script) => script.test(name)).length > 1)
    return "This name mixes alphabets, so it could pass for another. Write it in one.";
  const holder = staffByName(db, name);
  if (!holder) return null;
  return holder.standing === "removed"
    ? `The audit log knows ${holder.name} as an account that was removed. Choose another name.`
    : `${holder.name} has an account already. Choose another name.`;
}

function existing({ db }: Context, id: string | null): StaffRecord {
  const record = id === null ? undefined : staffById(db, id);
  if (!record || record.standing === "removed")
    throw new BureauError("not_found", "There is no such account.");
  return record;
}

/** Call it in a transaction, which a refusal undoes. */
function save(context: Context, record: StaffRecord, action: string, text: string): StaffRecord {
  saveStaff(context.db, record);
  if (
    !listStaff(context.db).some(({ role, standing }) => role === "administrator" && standing === "active")
  ) {
    throw new BureauError(
      "not_allowed",
      `${record.name} is the last administrator. Make someone else an administrator first.`,
    );
  }
  audit(context, { action, subject: `staff/${record.id}`, text });
  return record;
}

function changing<Value>(context: Context, work: () => Value): Value {
  const value = inTransaction(context.db, work);
  context.emit({ type: "staff.changed" });
  return value;
}

export async function addAccount(
  context: Context,
  { name, role, password }: ParsedInput<"staff.add">,
): Promise<StaffRecord> {
  const passwordHash = await hashPassword(password);
  return changing(context, () => {
    const isFirst = !hasAccounts(context.db);
    if (!isFirst && context.staffId === null)
      throw new BureauError("sign_in_required", "An account was added meanwhile. Sign in to add another.");
    if (isFirst && role !== "administrator")
      throw new BureauError("invalid_input", "The first account must be an administrator.", {
        field: "role",
      });
    const fault = nameFault(context, name);
    if (fault) throw new BureauError("invalid_input", fault, { field: "name" });
    forgetFailures(context.db, name);
    const addedAt = now(context);
    const signedInAt = isFirst ? addedAt : null;
    const record: StaffRecord = {
      id: randomUUID(),
      name,
      role,
      standing: "active",
      passwordHash,
      addedAt,
      signedInAt,
    };
    return save(context, record, "staff.added", `${name} was given an account, as ${role}.`);
  });
}

export function changeAccount(
  context: Context,
  { id, role, disabled }: ParsedInput<"staff.change">,
): StaffRecord {
  return changing(context, () => {
    let record = existing(context, id);
    if (role && role !== record.role) {
      const text = `The role of ${record.name} was changed from ${record.role} to ${role}.`;
      record = save(context, { ...record, role }, "staff.role_changed", text);
    }
    if (disabled !== undefined && disabled !== (record.standing === "disabled")) {
      const done = disabled ? "disabled" : "enabled";
      const standing = disabled ? "disabled" : "active";
      record = save(
        context,
        { ...record, standing },
        `staff.${done}`,
        `The account of ${record.name} was ${done}.`,
      );
    }
    return record;
  });
}

export function removeAccount(context: Context, id: string): void {
  changing(context, () => {
    const record = existing(context, id);
    save(
      context,
      { ...record, standing: "removed", passwordHash: "" },
      "staff.removed",
      `The account of ${record.name} was removed.`,
    );
  });
}

export async function resetPassword(context: Context, id: string, password: string): Promise<void> {
  // Or anyone who found the console unlocked could keep the account.
  if (id === context.staffId)
    throw new BureauError(
      "not_allowed",
      "To change your own password, use Change password, which asks for the current one.",
    );
  const passwordHash = await hashPassword(password);
  changing(context, () => {
    const record = existing(context, id);
    forgetFailures(context.db, record.name);
    save(
      context,
      { ...record, passwordHash },
      "staff.password_reset",
      `The password of ${record.name} was reset.`,
    );
  });
}

/** `onSaved` runs in the same tick as the change, so that the caller is never found with an outdated password. */
export async function changeOwnPassword(
  context: Context,
  { current, password }: ParsedInput<"staff.changePassword">,
  onSaved: (record: StaffRecord) => void,
): Promise<void> {
  const { id, name } = existing(context, context.staffId);
  if (!(await prove(context, name, current)))
    throw new BureauError("sign_in_failed", "This is not your current password.", { field: "current" });
  const passwordHash = await hashPassword(password);
  onSaved(
    inTransaction(context.db, () =>
      save(
        context,
        { ...existing(context, id), passwordHash },
        "staff.password_changed",
        `${name} changed their password.`,
      ),
    ),
  );
}
