import type { IncomingMessage } from "node:http";
import { toProblem } from "../../../shared/errors.ts";
import { LIMITS } from "../../../shared/limits.ts";
import { type Clock, describeDuration, inRealTime } from "../../../shared/time.ts";
import type { DeliveryRecord, ListenerSettings } from "../../../shared/webhooks.ts";
import { findConnection } from "../../connections/records.ts";
import { plainText } from "../../providers/provider-text.ts";
import type { ProviderEvent } from "../../providers/signals.ts";
import { readSettings } from "../../settings/settings.ts";
import type { Context } from "../../workspace/context.ts";
import { takeEvents } from "../intake.ts";

export type Receipt = Pick<DeliveryRecord, "connection" | "outcome" | "message">;
type Outcome = Omit<Receipt, "connection">;

/** A proxy may leave its own prefix on the path. */
const TARGET = /\/webhooks\/([^/?]+)(\/?(?:\?.*)?)$/;

const TOO_LARGE: Outcome = {
  outcome: "too_large",
  message: `A delivery holds at most ${LIMITS.webhookBytes.toLocaleString("en")} bytes.`,
};
const TOO_SLOW: Outcome = {
  outcome: "too_slow",
  message: `Its body did not arrive whole within ${describeDuration(LIMITS.webhookTimeoutMs)}.`,
};

export function webhookUrl({ publicUrl, port }: ListenerSettings, connection: string): string {
  return `${publicUrl || `http://127.0.0.1:${port}`}/webhooks/${encodeURIComponent(connection)}`;
}

function readBody(request: IncomingMessage, { setAlarm = inRealTime }: Clock): Promise<Buffer | Outcome> {
  if (Number(request.headers["content-length"]) > LIMITS.webhookBytes) return Promise.resolve(TOO_LARGE);
  const { promise, resolve } = Promise.withResolvers<Buffer | Outcome>();
  const chunks: Buffer[] = [];
  let bytes = 0;
  request.on("data", (chunk: Buffer) => {
    bytes += chunk.length;
    if (bytes > LIMITS.webhookBytes) resolve(TOO_LARGE);
    else chunks.push(chunk);
  });
  request.on("end", () => resolve(Buffer.concat(chunks)));
  request.on("error", () =>
    resolve({ ...TOO_SLOW, message: "The sender hung up before the body was whole." }),
  );
  return promise.finally(setAlarm(LIMITS.webhookTimeoutMs, () => resolve(TOO_SLOW)));
}

function describe({ type, signals }: ProviderEvent): string {
  const subjects = {
    order: "an order",
    account: "an account",
    notice: "a notice",
    ending: "the end of a notice",
  };
  const told = signals.map(({ about }) => subjects[about]).join(" and ");
  return `${plainText(type)}: ${told ? `tells of ${told}` : "nothing to do"}.`;
}

async function receiveFor(
  context: Context,
  name: string,
  request: IncomingMessage,
  suffix: string,
): Promise<Outcome> {
  const body = await readBody(request, context.clock);
  if (!Buffer.isBuffer(body)) return body;
  const link = await context.links.open(name);
  if (!link.client.webhooks)
    return { outcome: "misdirected", message: `${link.provider.name} sends no webhooks.` };
  const headers = Object.entries(request.headersDistinct).map(([key, values = []]) => [
    key,
    values.join(", "),
  ]);
  // Never from the Host or a forwarding header: the sender chooses those.
  const url = webhookUrl(readSettings(context.db).webhooks, name) + suffix;
  const verdict = await link.client.webhooks.verify({ url, headers: Object.fromEntries(headers), body });
  if (verdict.outcome !== "genuine") return { outcome: verdict.outcome, message: verdict.reason };
  const { event } = verdict;
  const isNew = takeEvents(context, link, { via: "webhook", events: [event] }).length > 0;
  if (isNew) return { outcome: "accepted", message: describe(event) };
  return { outcome: "repeated", message: `${plainText(event.type)}: handled before.` };
}

function decoded(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

/** Never rejects. Nothing is stored for a delivery that is not verified. */
export async function receive(context: Context, request: IncomingMessage): Promise<Receipt> {
  const [, segment = "", suffix = ""] = TARGET.exec(request.url ?? "") ?? [];
  let connection: string | null = null;
  try {
    connection = findConnection(context.db, decoded(segment))?.name ?? null;
    if (connection && request.method === "POST") {
      return { connection, ...(await receiveFor(context, connection, request, suffix)) };
    }
    const asked = plainText(`${request.method} ${request.url?.split("?")[0]}`);
    return { connection, outcome: "misdirected", message: `${asked} is not a POST to a connection's URL.` };
  } catch (error) {
    return { connection, outcome: "failed", message: toProblem(error).message };
  }
}
