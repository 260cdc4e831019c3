import { describeValue, FIELDS, type FieldPath, fieldLabel } from "../../../../shared/customers/fields.ts";
import type { Finding, SentValue } from "../../../../shared/customers/onboarding.ts";
import type { FieldRef, Party, Values } from "../../../../shared/customers/party.ts";
import { isJsonObject, type JsonObject } from "../../json.ts";
import type { Application, PlannedStep } from "../../onboarding.ts";

/** Where a value came from, so that Bitpanda's objection to it can lead there. */
export type Source = Omit<Finding, "message">;

export interface Payload {
  body: JsonObject;
  /** By the field's path in the body: `verification.address.city`, `aml.2`. */
  sources: Record<string, Source>;
}

/** The steps for a dossier, and what keeps them from being sent. The plan and the checklist are one walk. */
export interface Draft {
  steps: PlannedStep[];
  findings: Finding[];
}

/** One request in the making: its body, the same in words, and what is missing from it. */
export class Sheet {
  readonly application: Application;
  readonly party: Party;
  readonly #payload: Payload = { body: {}, sources: {} };
  readonly #values: SentValue[] = [];
  readonly #findings: Finding[] = [];

  constructor(application: Application, party: Party) {
    this.application = application;
    this.party = party;
  }

  fact(path: FieldPath): string | undefined {
    return (this.party.facts as Values)[path];
  }

  refTo(path: FieldRef["path"]): FieldRef {
    return { partyId: this.party.id, path };
  }

  put(field: string, value: unknown): void {
    const names = field.split(".");
    const holder = names.slice(0, -1).reduce((outer, name) => {
      const inner = isJsonObject(outer[name]) ? outer[name] : {};
      outer[name] = inner;
      return inner;
    }, this.#payload.body);
    holder[names.at(-1) ?? field] = value;
  }

  trace(field: string, source: Source): void {
    this.#payload.sources[field] ??= source;
  }

  show(label: string, value: string, ref?: FieldRef): void {
    const earlier = this.#values.filter((each) => each.label.replace(/ \[\d+\]$/, "") === label).length;
    this.#values.push({
      label: earlier === 0 ? label : `${label} [${earlier + 1}]`,
      value,
      ...(ref && { ref }),
    });
  }

  /** A value that is not simply a field of the dossier. */
  state(field: string, value: unknown, label: string, words: string, ref: FieldRef): void {
    this.put(field, value);
    this.trace(field, { ref });
    this.show(label, words, ref);
  }

  object(path: FieldRef["path"], complaint: string): void {
    const whose = this.party.id === this.application.dossier.customer.id ? "" : `${this.party.name}: `;
    this.#findings.push({ message: whose + complaint, ref: this.refTo(path) });
  }

  /** Sends the fact if it is there. One that is filled in wrongly is a finding, or it would be dropped unnoticed. */
  may(field: string, path: FieldPath, toWire: (fact: string) => unknown = (fact) => fact): void {
    const [fact, problem] = [this.fact(path), this.party.problems[path]];
    if (problem) this.object(path, `${fieldLabel(path)}: ${problem}`);
    if (fact === undefined) return;
    const described = FIELDS[this.party.kind][path];
    this.state(
      field,
      toWire(fact),
      fieldLabel(path),
      described ? describeValue(described, fact) : fact,
      this.refTo(path),
    );
  }

  need(field: string, path: FieldPath, toWire?: (fact: string) => unknown): void {
    if (this.fact(path) === undefined && !this.party.problems[path])
      this.object(path, `${fieldLabel(path)} is missing.`);
    this.may(field, path, toWire);
  }

  toDraft(step: Omit<PlannedStep, "values" | "payload">): Draft {
    return { steps: [{ ...step, values: this.#values, payload: this.#payload }], findings: this.#findings };
  }
}

/** A person in two roles lacks the same fact once. */
export function joinDrafts(drafts: readonly Draft[]): Draft {
  const findings = drafts.flatMap((draft) => draft.findings);
  return {
    steps: drafts.flatMap((draft) => draft.steps),
    findings: [...new Map(findings.map((finding) => [JSON.stringify(finding), finding])).values()],
  };
}

export function onlyFinding(message: string, ref: FieldRef | null): Draft {
  return { steps: [], findings: [{ message, ref }] };
}
