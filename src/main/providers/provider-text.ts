import type { Detail } from "../../shared/quotes.ts";
import { redact } from "./redact.ts";
import type { WireReply } from "./wire.ts";
import { isLoopback } from "./wire.ts";

const QUOTED_CHARACTERS = 200;

/** A provider's own words, fit to stand in a sentence of ours: one short line with no secret in it. */
export function plainText(text: string, secrets: readonly string[] = []): string {
  const line = redact(text.slice(0, 10 * QUOTED_CHARACTERS), secrets)
    .replace(/[\p{C}\s]+/gu, " ")
    .trim();
  return line.length > QUOTED_CHARACTERS ? `${line.slice(0, QUOTED_CHARACTERS).toWellFormed()}…` : line;
}

/** What came in place of the expected reply: "a web page (HTTP 403)". */
export function describeUnreadable({ text, status }: WireReply): string {
  const start = text.trimStart();
  if (start === "") return `an empty reply (HTTP ${status})`;
  return `${start.startsWith("<") ? "a web page" : "a reply that Bureau cannot read"} (HTTP ${status})`;
}

/** Null for a link that nobody should be sent to: anything but https, or http on this computer. */
export function safeLink(text: string | null): string | null {
  const url = text === null ? null : URL.parse(text);
  if (!url || url.username || url.password) return null;
  const isSafe = url.protocol === "https:" || (url.protocol === "http:" && isLoopback(url));
  return isSafe ? url.href : null;
}

/** Labelled values, as an order's details and an account's facts are shown. What is blank is left out. */
export function detailsOf(values: Record<string, string | boolean | null | undefined>): Detail[] {
  return Object.entries(values).flatMap(([label, value]) => {
    if (typeof value === "boolean") return { label, value: value ? "Yes" : "No" };
    return value ? { label, value: plainText(value) } : [];
  });
}
