import { describeBytes } from "../files.ts";
import { dayOf } from "../period.ts";
import { CASE_STATES } from "./cases.ts";
import { CONTROL_MEANS } from "./choices.ts";
import { DOCUMENT_KINDS } from "./documents.ts";
import { type Dossier, partiesOf } from "./dossier.ts";
import { describeValue, FIELDS, type FieldPath, PARTS, SECTIONS } from "./fields.ts";
import { ROLE_KINDS } from "./links.ts";
import type { Party, Values } from "./party.ts";

export interface OutlineRow {
  label: string;
  value: string;
  /** Said beside the value: what is wrong with it, or a checksum. */
  remark?: string;
}

export interface OutlinePart {
  title: string;
  rows: OutlineRow[];
}

/** What is filled in, by section. A value with a problem is shown as it was typed. */
export function outlineParty(party: Party): OutlinePart[] {
  const facts: Values = party.facts;
  const rows = Object.entries(FIELDS[party.kind]).flatMap(([key, field]) => {
    const path = key as FieldPath;
    const [fact, typed, problem] = [facts[path], party.fields[path]?.trim(), party.problems[path]];
    const value = fact ? describeValue(field, fact) : typed;
    return value
      ? [{ section: field.section, label: field.label, value, remark: problem && `Not valid: ${problem}` }]
      : [];
  });
  return Object.entries(SECTIONS)
    .map(([section, title]) => ({ title, rows: rows.filter((row) => row.section === section) }))
    .filter((part) => part.rows.length > 0);
}

function caseRows({
  case: { state, stateSince, reason, assignee, reviewedAt, reviewOn },
}: Dossier): OutlineRow[] {
  return [
    {
      label: "State",
      value: `${CASE_STATES[state]} since ${dayOf(stateSince)}`,
      remark: reason ?? undefined,
    },
    { label: "Assigned to", value: assignee ?? "" },
    { label: "Last review", value: reviewedAt?.slice(0, 10) ?? "" },
    { label: "Next review", value: reviewOn ?? "" },
  ].filter(({ value }) => value);
}

/** A dossier in words, for a page or a terminal. Of the related parties it gives only the names. */
export function outlineDossier(dossier: Dossier): OutlinePart[] {
  const parties = partiesOf(dossier);
  const name = (id: string) => parties.get(id)?.name ?? id;
  const unlessCustomer = (word: string, id: string) =>
    id === dossier.customer.id ? "" : ` ${word} ${name(id)}`;
  const roles = dossier.roles.map(({ kind, partyId, companyId, means }) => ({
    label: ROLE_KINDS[kind] + unlessCustomer("in", companyId),
    value: name(partyId),
    remark: means ? CONTROL_MEANS[means] : undefined,
  }));
  const holdings = dossier.holdings.map(({ ownerId, ownedId, percent }) => ({
    label: name(ownerId),
    value: `${percent}% of ${name(ownedId)}`,
  }));
  const documents = dossier.documents.map(({ kind, partyId, fileName, sizeBytes, expiresOn, sha256 }) => ({
    label: DOCUMENT_KINDS[kind] + unlessCustomer("of", partyId),
    value: `${fileName}, ${describeBytes(sizeBytes)}${expiresOn ? `, valid until ${expiresOn}` : ""}`,
    remark: `SHA-256 ${sha256}`,
  }));
  return [
    { title: "Case", rows: caseRows(dossier) },
    ...outlineParty(dossier.customer),
    { title: PARTS.roles, rows: roles },
    { title: PARTS.holdings, rows: holdings },
    { title: PARTS.documents, rows: documents },
  ].filter(({ rows }) => rows.length > 0);
}
