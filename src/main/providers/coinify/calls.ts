import type { z } from "zod";
import { LIMITS } from "../../../shared/limits.ts";
import { declined } from "../declines.ts";
import { ProviderError, unusableReply, withoutDoubt } from "../errors.ts";
import { type JsonObject, readJson, salvageValue, writeJson } from "../json.ts";
import type { ClientContext } from "../provider.ts";
import { describeUnreadable, plainText } from "../provider-text.ts";
import { partField, textField } from "../reply-fields.ts";
import type { Priority, WireReply } from "../wire.ts";
import { ENDPOINTS, type Operation } from "./endpoints.ts";
import type { Settings } from "./settings.ts";

const errorSchema = partField({ id: textField, error: textField, error_description: textField });

/** Coinify said no, and did nothing. */
export class Refusal extends ProviderError {
  readonly status: number;
  /** Coinify's code and description. */
  readonly said: string;

  constructor(name: string, status: number, said: string, reply: string) {
    const message = `${name} refused${said && `: "${said}"`} (HTTP ${status}).`;
    super("provider_refused", message, { mayHaveActed: false, reply });
    this.status = status;
    this.said = said;
  }

  get isAboutToken(): boolean {
    return this.status === 401 || this.status === 403;
  }
}

/** For a `catch`, where a 404 means that there is none. */
export function ifNotFound<Value>(fallback: Value): (error: unknown) => Value {
  return (error) => {
    if (error instanceof Refusal && error.status === 404) return fallback;
    throw error;
  };
}

export interface Success {
  /** Undefined for a 204. */
  data: unknown;
  /** The reply without secrets. */
  kept: string;
  /** For a success that lacks what is needed. `what` completes "… answered with". */
  unusable(what: string): ProviderError;
}

interface Request {
  /** For the path. */
  id?: string;
  query?: Record<string, string>;
  body?: JsonObject;
  bearer?: string;
  /** Tokens in the body, in case an error repeats them. */
  secrets?: readonly string[];
  priority?: Priority;
}

export type Call = <Value>(
  operation: Operation,
  request: Request,
  read: (success: Success) => Value,
) => Promise<Value>;

/** For a reply that says no more than its status. */
export function ignoreReply(): void {}

/** Reads a reply that is a list. Anything else must not pass for an empty one. */
export function listOf<Item>(item: z.ZodType<Item>): (success: Success) => Item[] {
  return ({ data, unusable }) => {
    if (!Array.isArray(data)) throw unusable("something other than a list");
    return data.map((entry) => item.parse(entry));
  };
}

function open(name: string, operation: Operation, reply: WireReply, secrets: string[]): Success | Refusal {
  const { acts } = ENDPOINTS[operation];
  const { status, text, redacted: kept } = reply;
  const unusable = (what: string) =>
    unusableReply(name, what, {
      mayHaveActed: acts,
      reply: kept,
      ...(operation === "create" && { salvaged: { providerOrderId: salvageValue(text, "id"), token: null } }),
    });
  const data = readJson(text);
  const { id, error, error_description } = errorSchema.parse(data);
  const said = plainText([error, error_description].filter(Boolean).join(": "), secrets);

  if (status < 300) {
    if (error !== null) throw unusable(`both a success and an error: "${said}"`);
    const isPlainYes = /^\s*(OK|Created)?\s*$/i.test(text);
    if (data === undefined && !isPlainYes) throw unusable(describeUnreadable(reply));
    return { data, kept, unusable };
  }
  // A web page comes from something in front of Coinify, and does not tell what Coinify did.
  const isPage = text.trimStart().startsWith("<") && (acts || status !== 404);
  if (isPage || status === 408) throw unusable(describeUnreadable(reply));
  if (acts && id !== null) throw unusable(`both an id and an error (HTTP ${status})`);
  return new Refusal(name, status, said, kept);
}

/** Calls made as nobody, unless a `bearer` is given. */
export function plainCalls({ baseUrl }: Settings, { name, wire }: ClientContext): Call {
  const root = baseUrl.replace(/\/+$/, "");

  return async (operation, { id, query, body, bearer, secrets = [], priority = "person" }, read) => {
    const { method, path, acts } = ENDPOINTS[operation];
    if (id !== undefined && !/^[\w-]+$/.test(id)) {
      throw declined("invalid_input", `"${plainText(id)}" is not an id of ${name}'s.`);
    }
    const hidden = bearer ? [bearer, ...secrets] : [...secrets];
    let refusal: Refusal | undefined;
    try {
      return await wire.send(
        {
          operation,
          method,
          url: root + path.replace(/<id>|:id/, id ?? "") + (query ? `?${new URLSearchParams(query)}` : ""),
          headers: {
            Accept: "application/json",
            ...(body && { "Content-Type": "application/json" }),
            ...(bearer && { Authorization: `Bearer ${bearer}` }),
          },
          body: body && writeJson(body),
          priority,
          acts,
          signsIn: operation === "sign in",
          timeoutMs: acts ? LIMITS.placeTimeoutMs : LIMITS.requestTimeoutMs,
          secrets: hidden,
        },
        (reply) => {
          const answer = open(name, operation, reply, hidden);
          if (!(answer instanceof Refusal)) return read(answer);
          refusal = answer;
          throw refusal;
        },
      );
    } catch (error) {
      // The wire logs a refusal, and hands it back without its status.
      throw refusal ?? (acts ? error : withoutDoubt(error));
    }
  };
}
