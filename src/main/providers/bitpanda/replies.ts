import type { ErrorCode } from "../../../shared/errors.ts";
import { ProviderError, unusableReply } from "../errors.ts";
import { type JsonObject, readJsonObject } from "../json.ts";
import { describeUnreadable, plainText } from "../provider-text.ts";
import { listField, partField, textField } from "../reply-fields.ts";
import type { WireReply } from "../wire.ts";
import type { Endpoint } from "./endpoint.ts";

const REASONS_QUOTED = 5;

export interface Answer<Body> {
  /** 200 to 299. */
  status: number;
  body: Body;
  headers: Headers;
  /** The whole reply, for its `meta` and `links`. */
  json: JsonObject | null;
  /** The reply as it came, with secrets removed. */
  kept: string;
  /** For a success that lacks what is needed. `what` completes "… answered with". */
  unusable(what: string): ProviderError;
}

export interface Reason {
  code: string | null;
  title: string | null;
}

/** A 4xx in Bitpanda's own envelope: this request did nothing. An earlier one may have, as a 409 tells. */
export class Refused extends ProviderError {
  readonly status: number;
  readonly reasons: readonly Reason[];

  constructor(code: ErrorCode, message: string, status: number, reasons: Reason[], reply: string) {
    super(code, message, { mayHaveActed: false, reply });
    this.status = status;
    this.reasons = reasons;
  }
}

export function isRefused(error: unknown, ...statuses: number[]): error is Refused {
  return error instanceof Refused && (statuses.length === 0 || statuses.includes(error.status));
}

const reasonsField = listField(partField({ code: textField, title: textField }));

function inWords({ code, title }: Reason): string {
  return plainText(title ?? code?.replace(/[._]+/g, " ") ?? "").replace(/\.$/, "");
}

/** Null where the reply is no refusal of Bitpanda's: a success, or a page from something in between. */
export function refusalIn(name: string, { status, text, redacted }: WireReply): Refused | null {
  if (status < 400) return null;
  const reasons = reasonsField
    .parse((readJsonObject(redacted) ?? readJsonObject(text))?.errors)
    .filter(({ code, title }) => code ?? title);
  const said = reasons.slice(0, REASONS_QUOTED).map(inWords).join("; ") || "no reason given";
  if (status === 401) {
    const message = `${name} did not accept the sign-in: ${said}. Check the client ID, the secret and the base URL.`;
    return new Refused("unauthorized", message, status, reasons, redacted);
  }
  if (reasons.length === 0) return null;
  return new Refused(
    "provider_refused",
    `${name} refused: ${said} (HTTP ${status}).`,
    status,
    reasons,
    redacted,
  );
}

export function readAnswer(name: string, endpoint: Endpoint, reply: WireReply): Answer<unknown> {
  const { status, headers, redacted: kept } = reply;
  const unusable = (what: string) =>
    unusableReply(name, what, {
      mayHaveActed: endpoint.acts === true,
      reply: kept,
    });
  if (status >= 300) throw unusable(describeUnreadable(reply));
  if (endpoint.reply === "bytes") {
    if (headers.get("content-type")?.includes("text/html") || reply.bytes.length === 0) {
      throw unusable(describeUnreadable(reply));
    }
    return { status, headers, kept: "", unusable, json: null, body: reply.bytes };
  }

  const json = readJsonObject(reply.text);
  const answer = { status, headers, kept, unusable, json };
  // A schema that takes null allows an empty reply, as a 202 may be.
  if (json === null && !/^\s*(\[\s*\]|null)?\s*$/.test(reply.text)) throw unusable(describeUnreadable(reply));
  if (endpoint.reply === "none") return { ...answer, body: null };
  const { data, error } = endpoint.reply.safeParse(json);
  if (!error) return { ...answer, body: data };
  if (json === null) throw unusable(describeUnreadable(reply));
  const place = plainText(error.issues[0]?.path.join(".") ?? "");
  throw unusable(
    `a reply to ${endpoint.method} ${endpoint.path} that is not as Bureau expects, at "${place}"`,
  );
}
