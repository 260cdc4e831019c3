import { BureauError } from "../../shared/errors.ts";
import { inTransaction, openDatabase } from "../store/database.ts";
import { audit, BUREAU, type Context, now } from "../workspace/context.ts";
import { countTry, forgetFailures } from "./failures.ts";
import { passwordMatches } from "./passwords.ts";
import { type StaffRecord, saveStaff, staffByName } from "./records.ts";

/** The one thing that a reader writes: otherwise a command that only reads could guess passwords unslowed and unseen. */
function recording<Value>(context: Context, work: (writable: Context) => Value): Value {
  const db = context.db.readonly ? openDatabase(context.db.name, context.databaseKey) : context.db;
  try {
    return inTransaction(db, () => work({ ...context, db }));
  } finally {
    if (db !== context.db) db.close();
  }
}

export function auditPresence(
  context: Context,
  { id, name }: Pick<StaffRecord, "id" | "name">,
  action: string,
  text: string,
): void {
  recording(context, (writable) =>
    audit({ ...writable, actor: name }, { action, subject: `staff/${id}`, text }),
  );
}

/** The account, if it is active and this is its password. A failure is counted and audited. */
export async function prove(context: Context, name: string, password: string): Promise<StaffRecord | null> {
  recording(context, ({ db, clock }) => countTry(db, name, clock.nowMs()));
  const hash = staffByName(context.db, name)?.passwordHash || undefined;
  const matches = await passwordMatches(password, hash);
  return recording(context, (writable) => {
    // Read again: it may have been disabled or reset while the hash was worked out.
    const record = staffByName(writable.db, name);
    if (matches && record?.standing === "active" && record.passwordHash === hash) {
      forgetFailures(writable.db, name);
      return record;
    }
    const cause =
      record?.standing === "active" ? "the password was wrong" : `the account is ${record?.standing}`;
    audit(
      { ...writable, actor: BUREAU },
      {
        action: "staff.refused",
        subject: record ? `staff/${record.id}` : "staff",
        // An unknown name is left out, since it may be a password in the wrong field.
        text: record
          ? `A sign-in as ${record.name} failed: ${cause}.`
          : "A sign-in under an unknown name failed.",
      },
    );
    return null;
  });
}

export async function signIn(context: Context, name: string, password: string): Promise<StaffRecord> {
  const record = await prove(context, name, password);
  if (!record) {
    throw new BureauError(
      "sign_in_failed",
      "The name or the password is wrong, or the account is disabled.",
      { field: "password" },
    );
  }
  recording(context, (writable) => {
    const latest = staffByName(writable.db, name) ?? record;
    saveStaff(writable.db, { ...latest, signedInAt: now(context) });
    auditPresence(writable, record, "staff.signed_in", `${record.name} signed in.`);
  });
  return record;
}
