import type { Finding } from "../../../../shared/customers/onboarding.ts";
import { ValuesRefused } from "../../onboarding.ts";
import { plainText } from "../../provider-text.ts";
import type { Reason, Refused } from "../replies.ts";
import type { Payload, Source } from "./sheet.ts";

const COMPANY_BIRTH_DATE =
  "Bitpanda asks a date of birth even of a company, so Bureau sends its date of incorporation. If that is refused for its age, ask Bitpanda which date it wants.";

function inWords(text: string): string {
  return ` ${text
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, " ")
    .trim()} `;
}

/** An error has no field of its own, but its code or title names one, whole or by its last part. The longest name wins. */
function sourceOf({ code, title }: Reason, sources: Payload["sources"]): Source | undefined {
  const said = inWords(`${code ?? ""} ${title ?? ""}`);
  const fields = Object.keys(sources);
  const names = [
    ...fields.map((field) => ({ field, name: inWords(field) })),
    ...fields
      .map((field) => ({ field, name: inWords(field.replace(/.*\./, "")) }))
      .filter(({ name }) => /[a-z]{3}/.test(name)),
  ];
  const [best] = names
    .filter(({ name }) => said.includes(name))
    .sort((a, b) => b.name.length - a.name.length);
  return best && sources[best.field];
}

export function valuesRefused(
  refusal: Refused,
  stepTitle: string,
  sources: Payload["sources"],
): ValuesRefused {
  const findings = refusal.reasons.map((reason): Finding => {
    const source = sourceOf(reason, sources) ?? { ref: null };
    const advice = source.ref?.path === "incorporatedOn" ? ` ${COMPANY_BIRTH_DATE}` : "";
    return { ...source, message: `${stepTitle}: ${plainText(reason.title ?? reason.code ?? "")}${advice}` };
  });
  return new ValuesRefused(refusal.message, findings, refusal.details.reply ?? null);
}
