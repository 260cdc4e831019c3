import type { z } from "zod";
import type { Call } from "../simulator.ts";
import { invalid, Rejection } from "./envelope.ts";
import type { Partner } from "./partner.ts";

/** Runs `create`, which gives an id, only for a key that this user has not sent here before. */
export function once(
  partner: Partner,
  call: Call,
  keySchema: z.ZodType<string>,
  create: () => string,
): { id: string; isNew: boolean } {
  const key = keySchema.safeParse(call.headers.get("idempotency-key")).data;
  if (!key) throw invalid("idempotency-key", "is missing or invalid");
  const seen = partner.shelf<{ id: string; body: string }>("idempotency-keys");
  const place = `${partner.userOf(call).id}${call.url.pathname}/${key}`;
  const body = call.body.toString();
  const earlier = seen.get(place);
  if (earlier && earlier.body !== body)
    throw new Rejection(409, "idempotency.conflict", "The idempotency key was used for another request.");
  if (earlier) return { id: earlier.id, isNew: false };
  const id = create();
  seen.set(place, { id, body });
  return { id, isNew: true };
}
