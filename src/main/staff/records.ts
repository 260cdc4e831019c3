import type { StaffAccount } from "../../shared/staff.ts";
import { type Database, prepared } from "../store/database.ts";

export interface StaffRecord extends Omit<StaffAccount, "disabled"> {
  standing: "active" | "disabled" | "removed";
  passwordHash: string;
}

const SELECT = `SELECT id, name, role, standing, password_hash AS passwordHash, added_at AS addedAt,
  signed_in_at AS signedInAt FROM staff`;

/** Names that differ only in case, accents, spacing or punctuation are one name. */
export function nameKey(name: string): string {
  return name
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\d]|\p{Default_Ignorable_Code_Point}/gu, "");
}

export function hasAccounts(db: Database): boolean {
  return prepared(db, "SELECT 1 FROM staff LIMIT 1").get() !== undefined;
}

export function staffById(db: Database, id: string): StaffRecord | undefined {
  return prepared<StaffRecord>(db, `${SELECT} WHERE id = ?`).get(id);
}

export function staffByName(db: Database, name: string): StaffRecord | undefined {
  return prepared<StaffRecord>(db, `${SELECT} WHERE name_key = ?`).get(nameKey(name));
}

export function listStaff(db: Database): StaffRecord[] {
  return prepared<StaffRecord>(db, `${SELECT} WHERE standing != 'removed' ORDER BY name_key`).all();
}

export function saveStaff(db: Database, record: StaffRecord): void {
  prepared(
    db,
    `INSERT INTO staff (id, name, name_key, role, standing, password_hash, added_at, signed_in_at)
     VALUES (@id, @name, @nameKey, @role, @standing, @passwordHash, @addedAt, @signedInAt)
     ON CONFLICT (id) DO UPDATE
     SET role = @role, standing = @standing, password_hash = @passwordHash, signed_in_at = @signedInAt`,
  ).run({ ...record, nameKey: nameKey(record.name) });
}

export function toAccount({ id, name, role, standing, addedAt, signedInAt }: StaffRecord): StaffAccount {
  return { id, name, role, disabled: standing !== "active", addedAt, signedInAt };
}
