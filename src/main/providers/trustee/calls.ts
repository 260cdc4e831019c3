import type { z } from "zod";
import type { ErrorCode } from "../../../shared/errors.ts";
import { LIMITS } from "../../../shared/limits.ts";
import { declined } from "../declines.ts";
import { ProviderError, unusableReply } from "../errors.ts";
import { type JsonObject, readJsonObject, salvageValue, writeJson } from "../json.ts";
import type { ClientContext } from "../provider.ts";
import { clockAsCause } from "../provider-clock.ts";
import { describeUnreadable, plainText } from "../provider-text.ts";
import { amountField, partField, readEpochMs, textField, wordField } from "../reply-fields.ts";
import type { Priority, WireReply } from "../wire.ts";
import type { Settings, Signing } from "./settings.ts";
import { isSigned, sign, signedText } from "./signature.ts";

export const SIGNED_METHODS = {
  estimate: { verb: "POST", acts: false, timeoutMs: LIMITS.quoteTimeoutMs },
  create: { verb: "POST", acts: true, timeoutMs: LIMITS.placeTimeoutMs },
  check: { verb: "GET", acts: false, timeoutMs: LIMITS.requestTimeoutMs },
  cancel: { verb: "POST", acts: true, timeoutMs: LIMITS.placeTimeoutMs },
  restore: { verb: "POST", acts: true, timeoutMs: LIMITS.placeTimeoutMs },
} as const;
type Method = keyof typeof SIGNED_METHODS;

/** Something in front of the exchanger stopped waiting, which does not say that the exchanger stopped. */
const HTTP_REQUEST_TIMEOUT = 408;
/** Assumed: the page gives a refused signature no code or status of its own. */
const ABOUT_SIGNING = /signature|timestamp|unauthori[sz]ed|public.?key/i;

const refusalSchema = partField({
  id: textField,
  errorCode: wordField,
  message: textField,
  minAmount: amountField,
  maxAmount: amountField,
});
export type Refusal = z.infer<typeof refusalSchema>;

/** A 2xx reply whose signature holds. */
export interface Success {
  body: JsonObject;
  kept: string;
  /** The exchanger's clock minus this computer's. */
  offsetMs: number | null;
  /** For a success that lacks what is needed. `what` completes "… answered with". */
  unusable(what: string): ProviderError;
}

interface CallOptions {
  priority?: Priority;
  /** Words for a refusal that the caller can explain better. */
  explain?(refusal: Refusal): ProviderError | null;
}

export interface Calls {
  send<Value>(
    method: Method,
    body: JsonObject,
    read: (success: Success) => Value,
    options?: CallOptions,
  ): Promise<Value>;
  /** By the last reply's `trustee-timestamp`, or else its `Date`. */
  clockOffsetMs(): number | null;
}

export function otherForm(signing: Signing): Signing {
  return signing === "current" ? "legacy" : "current";
}

export function signedCalls(settings: Settings, { name, wire, clock }: ClientContext): Calls {
  const { publicKey, secret, signing } = settings;
  let stampedOffsetMs: number | null = null;
  const clockOffsetMs = () => stampedOffsetMs ?? wire.clockOffsetMs();

  function refused({ errorCode, message }: Refusal, reply: WireReply): ProviderError {
    const words = message ?? errorCode ?? "";
    const said = `"${plainText(words, [publicKey, secret])}"`;
    const error = (code: ErrorCode, sentence: string) =>
      new ProviderError(code, sentence, { mayHaveActed: false, reply: reply.redacted });
    if (errorCode === "EXPIRED_RATE") {
      return error("quote_expired", `The fixed rate has run out at ${name}. Ask for a new quote.`);
    }
    if (reply.status === 401 || reply.status === 403 || ABOUT_SIGNING.test(words)) {
      const advice = `Check the keys and the signing form. ${clockAsCause(clockOffsetMs())}`;
      return error("unauthorized", `${name} refused the key or the signature: ${said}. ${advice}`);
    }
    return error("provider_refused", `${name} refused: ${said}.`);
  }

  function signatureFault(body: JsonObject, headers: Headers): string | null {
    if (isSigned(body, headers, secret, signing)) return null;
    if (!headers.get("trustee-signature")) return "no signature, so Bureau does not believe the reply";
    return isSigned(body, headers, secret, otherForm(signing))
      ? `a signature in the ${otherForm(signing)} form, but the connection is set to the ${signing} one`
      : "a wrong signature, so Bureau does not believe the reply. Check the secret";
  }

  function open(method: Method, reply: WireReply, explain: CallOptions["explain"]): Success {
    const { acts } = SIGNED_METHODS[method];
    const stampMs = readEpochMs(reply.headers.get("trustee-timestamp"));
    stampedOffsetMs = stampMs === null ? null : stampMs - clock.nowMs();
    const unusable = (what: string) =>
      unusableReply(name, what, {
        mayHaveActed: acts,
        reply: reply.redacted,
        ...(method === "create" && {
          salvaged: { providerOrderId: salvageValue(reply.text, "id"), token: null },
        }),
      });

    const body = readJsonObject(reply.text);
    if (!body) throw unusable(describeUnreadable(reply));
    const refusal = refusalSchema.parse(body);
    const isSuccess = reply.status < 300;
    // An error under a 2xx breaks the protocol, so it is taken at its word only where no money can have moved.
    const isRefusal = isSuccess
      ? !acts && refusal.errorCode !== null && refusal.id === null
      : (refusal.errorCode ?? refusal.message) !== null &&
        reply.status !== HTTP_REQUEST_TIMEOUT &&
        !(method === "create" && refusal.id !== null);
    if (isRefusal) throw explain?.(refusal) ?? refused(refusal, reply);
    if (!isSuccess) throw unusable(describeUnreadable(reply));

    const fault = signatureFault(body, reply.headers);
    if (fault) throw unusable(fault);
    return { body, kept: reply.redacted, offsetMs: clockOffsetMs(), unusable };
  }

  return {
    clockOffsetMs,
    async send(method, body, read, { priority = "person", explain } = {}) {
      const { verb, acts, timeoutMs } = SIGNED_METHODS[method];
      const address = settings.urls[method];
      if (!address) throw declined("not_allowed", `${name} has no ${method} URL, so it cannot be asked to.`);
      const url = new URL(address);
      if (verb === "GET")
        for (const [key, value] of Object.entries(body)) url.searchParams.set(key, String(value));
      // Assumed: a GET signs its whole query, with whatever the configured URL already holds.
      const signed = verb === "GET" ? Object.fromEntries(url.searchParams) : body;
      const timestamp = String(Math.round(clock.nowMs()));
      const headers = {
        Accept: "application/json",
        ...(verb === "POST" && { "Content-Type": "application/json" }),
        "trustee-public-key": publicKey,
        "trustee-timestamp": timestamp,
        "trustee-signature": sign(signedText(signed, timestamp, signing), secret),
      };
      const request = { operation: method, method: verb, url: url.href, headers, priority, acts, timeoutMs };
      return wire.send({ ...request, ...(verb === "POST" && { body: writeJson(body) }) }, (reply) =>
        read(open(method, reply, explain)),
      );
    },
  };
}
