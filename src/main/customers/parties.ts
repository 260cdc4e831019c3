import { randomBytes } from "node:crypto";
import { base32crockford } from "@scure/base";
import { FIELDS, type FieldPath, fieldLabel } from "../../shared/customers/fields.ts";
import { nameFields, nameOf, type Party, type PartyKind, type Values } from "../../shared/customers/party.ts";
import { BureauError } from "../../shared/errors.ts";
import { LIMITS } from "../../shared/limits.ts";
import { prepared } from "../store/database.ts";
import { type Context, now } from "../workspace/context.ts";
import { changingCustomers, recordChange } from "./changes.ts";
import { writeMarks } from "./duplicates.ts";
import { watchIdentityExpiry } from "./expiries.ts";
import { getParty, getRow, type PartyRecord, recordOf } from "./records.ts";
import { writeSearchText } from "./search.ts";

export interface NewParty {
  kind: PartyKind;
  name?: string;
  fields?: Values;
}

function patched(kind: PartyKind, before: Values, patch: Values): Values {
  for (const [path, text] of Object.entries(patch)) {
    if (!Object.hasOwn(FIELDS[kind], path)) {
      throw new BureauError("invalid_input", `A ${kind} has no field "${path.slice(0, 60)}".`, {
        field: path,
      });
    }
    const most = FIELDS[kind][path]?.type === "paragraph" ? LIMITS.noteCharacters : LIMITS.fieldCharacters;
    if (text.length > most) {
      const message = `"${fieldLabel(path)}" holds at most ${most} characters. Nothing was saved.`;
      throw new BureauError("too_large", message, { field: path });
    }
  }
  return Object.fromEntries(Object.entries({ ...before, ...patch }).filter(([, text]) => text !== ""));
}

function writeParty(
  context: Context,
  record: PartyRecord,
  entry: { action: string; text: string; detail: Record<string, unknown> },
): Party {
  const { db } = context;
  const state = JSON.stringify(record);
  prepared(
    db,
    "INSERT INTO parties (id, record) VALUES (?, ?) ON CONFLICT (id) DO UPDATE SET record = excluded.record",
  ).run(record.id, state);
  const party = getParty(context, record.id);
  writeSearchText(db, party);
  writeMarks(db, party);
  watchIdentityExpiry(db, party);
  recordChange(context, record.id, { ...entry, state });
  return party;
}

export function createParty(context: Context, { kind, name = "", fields: given }: NewParty): Party {
  const fields = patched(kind, {}, { ...nameFields(kind, name), ...given });
  const id = `${kind === "person" ? "P" : "C"}-${base32crockford.encode(randomBytes(7)).slice(0, 10)}`;
  const record = { id, kind, fields, createdAt: now(context), updatedAt: now(context) };
  const entry = {
    action: "party.created",
    text: `Entered ${nameOf(kind, fields)}.`,
    detail: { after: fields },
  };
  return changingCustomers(context, () => writeParty(context, record, entry));
}

export function describeEdit(paths: string[], name: string): string {
  return `Edited ${name}: ${paths.map(fieldLabel).join(", ")}.`;
}

export function patchParty(context: Context, { id, fields: patch }: { id: string; fields: Values }): Party {
  return changingCustomers(context, () => {
    const record = recordOf(getRow(context.db, id));
    const fields = patched(record.kind, record.fields, patch);
    const paths = (Object.keys(patch) as FieldPath[]).filter((path) => fields[path] !== record.fields[path]);
    if (paths.length === 0) return getParty(context, id);
    const changedIn = (values: Values) => Object.fromEntries(paths.map((path) => [path, values[path] ?? ""]));
    return writeParty(
      context,
      { ...record, fields, updatedAt: now(context) },
      {
        action: "party.edited",
        text: describeEdit(paths, nameOf(record.kind, fields)),
        detail: { before: changedIn(record.fields), after: changedIn(fields) },
      },
    );
  });
}
