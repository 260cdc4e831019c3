import { textField } from "../reply-fields.ts";

/** Coinify's ids are integers. They are kept as text, and sent back as numbers. */
export const integerIdField = textField.transform((id) =>
  id !== null && /^(0|[1-9]\d{0,29})$/.test(id) ? id : null,
);

/** "2026-03-04 07:45 UTC", for sentences. */
export function describeTime(epochMs: number): string {
  return `${new Date(epochMs).toISOString().slice(0, 16).replace("T", " ")} UTC`;
}
