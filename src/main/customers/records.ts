import { z } from "zod";
import { describeValue, PERSON_FIELDS } from "../../shared/customers/fields.ts";
import {
  nameOf,
  type Party,
  type PartySummary,
  partyKindSchema,
  valuesSchema,
} from "../../shared/customers/party.ts";
import { BureauError } from "../../shared/errors.ts";
import { instantSchema } from "../../shared/time.ts";
import { type Database, prepared } from "../store/database.ts";
import type { Context } from "../workspace/context.ts";
import { checkFields } from "./checks.ts";
import { today } from "./days.ts";

export type Reader = Pick<Context, "db" | "clock">;

/** What is stored of a party. The rest is worked out when it is read, since a valid document may expire. */
const partyRecordSchema = z.object({
  id: z.string(),
  kind: partyKindSchema,
  fields: valuesSchema,
  createdAt: instantSchema,
  updatedAt: instantSchema,
});
export type PartyRecord = z.infer<typeof partyRecordSchema>;

export interface PartyRow {
  seq: number;
  record: string;
  caseRecord: string | null;
}
export const PARTY_COLUMNS = "parties.seq, parties.record, cases.record AS caseRecord";

export function recordOf({ record }: PartyRow): PartyRecord {
  return partyRecordSchema.parse(JSON.parse(record));
}

function summarise({ id, kind, fields }: PartyRecord, isCustomer: boolean): PartySummary {
  const country = describeValue(
    PERSON_FIELDS.citizenship,
    fields["address.country"] ?? fields.citizenship ?? "",
  );
  const hint = [fields.birthDate ?? fields.registrationNumber, country].filter(Boolean).join(", ");
  return { id, kind, name: nameOf(kind, fields), isCustomer, hint };
}

export function summaryOf(row: PartyRow): PartySummary {
  return summarise(recordOf(row), row.caseRecord !== null);
}

export function getRow(db: Database, id: string): PartyRow {
  const row = prepared<PartyRow>(
    db,
    `SELECT ${PARTY_COLUMNS} FROM parties LEFT JOIN cases USING (seq) WHERE id = ?`,
  ).get(id.trim().toUpperCase());
  if (row) return row;
  throw new BureauError("not_found", `There is no person or company "${id.slice(0, 60)}" in this workspace.`);
}

export function getSummary(db: Database, id: string): PartySummary {
  return summaryOf(getRow(db, id));
}

export function getParty(reader: Reader, id: string): Party {
  const row = getRow(reader.db, id);
  return partyOf(reader, recordOf(row), row.caseRecord !== null);
}

export function partyOf({ clock }: Reader, record: PartyRecord, isCustomer: boolean): Party {
  // The check lets through only the choices of this kind of party.
  return {
    ...record,
    ...summarise(record, isCustomer),
    ...checkFields(record.kind, record.fields, today(clock)),
  } as Party;
}
