import { createHmac } from "node:crypto";
import type { ErrorCode } from "../../../shared/errors.ts";
import { LIMITS } from "../../../shared/limits.ts";
import { ProviderError } from "../errors.ts";
import { type JsonObject, readJsonObject, salvageValue, writeJson } from "../json.ts";
import type { ClientContext } from "../provider.ts";
import { clockAsCause } from "../provider-clock.ts";
import { describeUnreadable, plainText } from "../provider-text.ts";
import { redact } from "../redact.ts";
import { countField, partField, textField } from "../reply-fields.ts";
import type { Priority, WireReply } from "../wire.ts";
import type { Settings } from "./settings.ts";

export const CREATE_WEIGHT = 50;

export const METHODS = {
  ccies: { acts: false, weight: 1, timeoutMs: LIMITS.quoteTimeoutMs },
  price: { acts: false, weight: 1, timeoutMs: LIMITS.quoteTimeoutMs },
  create: { acts: true, weight: CREATE_WEIGHT, timeoutMs: LIMITS.placeTimeoutMs },
  order: { acts: false, weight: 1, timeoutMs: LIMITS.requestTimeoutMs },
  emergency: { acts: true, weight: 1, timeoutMs: LIMITS.placeTimeoutMs },
  setEmail: { acts: true, weight: 1, timeoutMs: LIMITS.requestTimeoutMs },
  qr: { acts: false, weight: 1, timeoutMs: LIMITS.requestTimeoutMs },
} as const;
type Method = keyof typeof METHODS;

const BAD_KEY = 501;
const TOO_MANY_REQUESTS = 429;

const envelopeSchema = partField({ code: countField, msg: textField, data: partField({ id: textField }) });

/** A reply whose code is 0. */
export interface Success {
  data: unknown;
  /** The reply without secrets or the order's token. */
  kept: string;
  /** For a success that lacks what is needed. `what` completes "… answered with". */
  unusable(what: string): ProviderError;
}

export type Call = <Value>(
  method: Method,
  body: JsonObject,
  read: (success: Success) => Value,
  priority?: Priority,
) => Promise<Value>;

export function signedCalls(settings: Settings, { name, wire }: ClientContext): Call {
  const root = settings.baseUrl.replace(/(\/api\/v2)?\/*$/, "");

  function open(method: Method, reply: WireReply, sentToken: string | null): Success {
    const token = salvageValue(reply.text, "token");
    const secrets = [settings.apiKey, settings.apiSecret, sentToken, token].filter(
      (secret) => secret !== null,
    );
    // The wire cannot know a token that arrives with this reply.
    const kept = redact(reply.redacted, secrets);
    const uncertain = (code: ErrorCode, message: string) =>
      new ProviderError(code, message, {
        mayHaveActed: METHODS[method].acts,
        reply: kept,
        ...(method === "create" && { salvaged: { providerOrderId: salvageValue(reply.text, "id"), token } }),
      });
    const refused = (code: ErrorCode, message: string) =>
      new ProviderError(code, message, { mayHaveActed: false, reply: kept });
    const unusable = (what: string) => uncertain("bad_reply", `${name} answered with ${what}.`);

    const body = readJsonObject(reply.text);
    const { code, msg, data } = envelopeSchema.parse(body);
    if (code === 0 && reply.status < 300) return { data: body?.data, kept, unusable };
    if (code === null || code === 0) throw unusable(describeUnreadable(reply));

    const said = msg ? `"${plainText(msg, secrets)}" (code ${code})` : `code ${code}`;
    if (data.id !== null) throw unusable(`both an order and an error: ${said}`);
    if (code === BAD_KEY) {
      const advice = `Check the API key and secret. ${clockAsCause(wire.clockOffsetMs())}`;
      throw refused("unauthorized", `${name} refused the key or the signature: ${said}. ${advice}`);
    }
    if (code === TOO_MANY_REQUESTS) throw refused("rate_limited", `${name} is limiting this key: ${said}.`);
    // Assumed: the other codes from 500 to 599 mean what they do in HTTP, a fault that may have come after acting.
    if (code >= 500 && code < 600) throw uncertain("provider_unavailable", `${name} had a fault: ${said}.`);
    throw refused("provider_refused", `${name} refused: ${said}.`);
  }

  return (method, body, read, priority = "person") => {
    const text = writeJson(body);
    const token = typeof body.token === "string" ? body.token : null;
    return wire.send(
      {
        operation: method,
        method: "POST",
        url: `${root}/api/v2/${method}`,
        headers: {
          Accept: "application/json",
          "Content-Type": "application/json; charset=UTF-8",
          "X-API-KEY": settings.apiKey,
          "X-API-SIGN": createHmac("sha256", settings.apiSecret).update(text).digest("hex"),
        },
        body: text,
        priority,
        ...METHODS[method],
        secrets: token === null ? [] : [token],
      },
      (reply) => read(open(method, reply, token)),
    );
  };
}
