import { type CallRole, type Distortions, distort, faultsIn } from "../faults.ts";
import { Refusal } from "../request-body.ts";
import type { Call, Endpoint } from "../simulator.ts";
import type { Reply } from "./replies.ts";
import { sign } from "./signing.ts";
import { PROVIDER_ERROR, type TrusteeSpec } from "./spec.ts";

function signedFields({ body, query }: Call): object {
  try {
    return body.length > 0 ? Object(JSON.parse(body.toString())) : query;
  } catch {
    return {};
  }
}

/** Why the caller is turned away, if it is. A stale timestamp gets no message of its own: few exchangers give one. */
function objection(call: Call, spec: TrusteeSpec): string | null {
  const timestamp = call.headers.get("trustee-timestamp") ?? "";
  // The page makes this header optional.
  if ((call.headers.get("trustee-public-key") ?? spec.publicKey) !== spec.publicKey)
    return "Unknown public key";
  const fresh = Math.abs(Number(timestamp) - call.nowMs) <= spec.timestampToleranceMs;
  const genuine = call.headers.get("trustee-signature") === sign(signedFields(call), timestamp, spec);
  return fresh && genuine ? null : "Invalid signature";
}

function signedReply(
  status: number,
  reply: object,
  { nowMs, skewMs, fault }: Call,
  spec: TrusteeSpec,
): Response {
  const timestamp = String(Math.floor(nowMs + skewMs));
  const signer = fault === "wrong_signature" ? { ...spec, secret: `not ${spec.secret}` } : spec;
  const headers = new Headers({ "trustee-timestamp": timestamp });
  if (fault !== "missing_signature") headers.set("trustee-signature", sign(reply, timestamp, signer));
  return Response.json(reply, { status, headers });
}

/** A method whose request and reply are both signed. */
export function signedEndpoint(
  spec: TrusteeSpec,
  name: string,
  role: CallRole,
  handle: (call: Call) => Reply,
  distortions: Distortions<Reply>,
): Endpoint {
  return {
    method: role === "poll" ? "GET" : "POST",
    path: `/${name}`,
    role,
    contentFaults: [
      ...faultsIn(distortions),
      "wrong_signature",
      "missing_signature",
      "clock_off",
      ...(role === "create" ? ["worse_amounts" as const] : []),
    ],
    answer(call) {
      const message = objection(call, spec);
      if (message) return signedReply(401, { errorCode: PROVIDER_ERROR, message }, call, spec);
      try {
        return signedReply(200, Object(distort(handle(call), distortions, call.fault)), call, spec);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        return signedReply(
          400,
          { errorCode: error.code, message: error.message, ...error.details },
          call,
          spec,
        );
      }
    },
  };
}
