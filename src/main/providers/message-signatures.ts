import { createPublicKey, hash, type JsonWebKey, type KeyObject } from "node:crypto";
import type { Request, Response } from "http-message-signatures";
import type { Dictionary, InnerList } from "structured-headers";
import { z } from "zod";
import { LIMITS } from "../../shared/limits.ts";
import { describeDuration, SECOND_MS } from "../../shared/time.ts";

// HTTP message signatures (RFC 9421) with ECDSA P-256, over a Content-Digest (RFC 9530).

export type SignedMessage = (Request | Response) & { headers: Record<string, string>; body: Buffer };

const ALGORITHM = "ecdsa-p256-sha256";
const DIGESTS = [
  ["sha-256", "sha256"],
  ["sha-512", "sha512"],
] as const;
/** Each costs a verification for each key, before anything is known of the sender. */
const SIGNATURES_TRIED = 4;

function spkiKey(base64: string): KeyObject {
  return createPublicKey({ key: Buffer.from(base64, "base64"), format: "der", type: "spki" });
}

/** A JWK, a set of them, PEM with or without its line breaks, or the stored form: base64, with commas between keys. */
export function readPublicKeys(text: string): KeyObject[] {
  if (text.startsWith("{")) {
    const json: JsonWebKey & { keys?: JsonWebKey[] } = JSON.parse(text);
    return (json.keys ?? [json]).map((key) => createPublicKey({ key, format: "jwk" }));
  }
  const parts = text.replaceAll("\\n", "").split(/-----(?:BEGIN|END) PUBLIC KEY-----|,/);
  return parts.filter((part) => part.trim()).map(spkiKey);
}

function storedForm(text: string): string {
  try {
    const keys = readPublicKeys(text).filter((key) => key.asymmetricKeyDetails?.namedCurve === "prime256v1");
    return keys.map((key) => key.export({ format: "der", type: "spki" }).toString("base64")).join(",");
  } catch {
    return "";
  }
}

export function publicKeysSetting(label: string): z.ZodType<string> {
  const message = `The ${label} must be a public ECDSA P-256 key, as PEM or as a JSON Web Key.`;
  return z.string(message).trim().max(8192, message).transform(storedForm).pipe(z.string().min(1, message));
}

function digestFault(digests: Dictionary, body: Buffer): string | null {
  const known = DIGESTS.filter(([name]) => digests.has(name));
  if (known.length === 0) return "It has no Content-Digest in SHA-256 or SHA-512.";
  const allMatch = known.every(([name, algorithm]) => {
    const [stated] = digests.get(name) ?? [];
    return stated instanceof ArrayBuffer && hash(algorithm, body, "buffer").equals(Buffer.from(stated));
  });
  return allMatch ? null : "Its body does not match its Content-Digest.";
}

function termsFault([components, parameters]: InnerList, nowMs: number): string | null {
  // With a parameter, the component could be one digest of several, and not the one that was checked.
  if (!components.some(([name, options]) => name === "content-digest" && options.size === 0)) {
    return "Its signature does not cover the Content-Digest, so it says nothing of the body.";
  }
  if ((parameters.get("alg") ?? ALGORITHM) !== ALGORITHM) return "It is not signed with ECDSA P-256.";
  const [created, expires] = [parameters.get("created"), parameters.get("expires")];
  if (typeof created !== "number") return "Its signature does not say when it was made.";
  const ageMs = nowMs - created * SECOND_MS;
  if (Math.abs(ageMs) > LIMITS.webhookSignatureAgeMs) {
    const when = `${describeDuration(ageMs)} ${ageMs > 0 ? "ago" : "from now"}`;
    return `Its signature is dated ${when}. If this keeps happening, check this computer's clock.`;
  }
  return typeof expires === "number" && expires * SECOND_MS < nowMs ? "Its signature has expired." : null;
}

async function faultOf(
  message: SignedMessage,
  keys: readonly KeyObject[],
  nowMs: number,
): Promise<string | null> {
  const { createVerifier, httpbis } = await import("http-message-signatures");
  const { isInnerList, parseDictionary, serializeInnerList, serializeItem } = await import(
    "structured-headers"
  );
  const field = (name: string) => parseDictionary(message.headers[name] ?? "");
  const signatures = field("signature");
  let fault: string | null = "It is not signed.";
  // The library's `verifyMessage` reads the system clock and heeds only the last signature, so its parts are used.
  for (const [label, input] of [...field("signature-input")].slice(0, SIGNATURES_TRIED)) {
    const [signature] = signatures.get(label) ?? [];
    if (!isInnerList(input) || !(signature instanceof ArrayBuffer)) continue;
    fault = termsFault(input, nowMs) ?? digestFault(field("content-digest"), message.body);
    if (fault) continue;
    const fields = input[0].map((component) => serializeItem(component));
    const base = httpbis.formatSignatureBase([
      ...httpbis.createSignatureBase({ fields }, message as Request),
      ['"@signature-params"', [serializeInnerList(input)]],
    ]);
    for (const key of keys) {
      if (await createVerifier(key, ALGORITHM)(Buffer.from(base), Buffer.from(signature))) return null;
    }
    fault = "Its signature does not verify. Check the connection's webhook key, and the public URL.";
  }
  return fault;
}

/** Null where one of the keys has lately signed this very body. Otherwise a sentence that says what is wrong. */
export function signatureFault(
  message: SignedMessage,
  keys: readonly KeyObject[],
  nowMs: number,
): Promise<string | null> {
  return faultOf(message, keys, nowMs).catch(
    () => "Its signature is malformed, or covers a header that did not arrive.",
  );
}
