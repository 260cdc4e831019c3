import { createPublicKey, createVerify, generateKeyPairSync } from "node:crypto";
import { z } from "zod";
import { openShelf, type SimulatorStore } from "../store.ts";
import { refusal } from "./routes.ts";

const headerSchema = z.object({ alg: z.literal("RS256") });
const claimsSchema = z.object({ email: z.string(), exp: z.number().optional() });

/** Making a key takes a noticeable moment, so the simulators of one process share theirs. */
let madeKeyPem: string | undefined;

export interface PartnerKey {
  /** What the practice desk signs with. Made on first use, and kept. */
  privateKeyPem(): string;
  /** The address that a token vouches for. Refuses any that this key did not sign. */
  vouchedEmail(token: string, nowMs: number): string;
}

function decoded(part: string): unknown {
  try {
    return JSON.parse(Buffer.from(part, "base64url").toString());
  } catch {
    return null;
  }
}

export function openPartnerKey(store: SimulatorStore, name: string): PartnerKey {
  const shelf = openShelf<string>(store, name, "keys");

  function privateKeyPem(): string {
    const kept = shelf.get("partner");
    if (kept) return kept;
    madeKeyPem ??= String(
      generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ type: "pkcs8", format: "pem" }),
    );
    shelf.set("partner", madeKeyPem);
    return madeKeyPem;
  }

  return {
    privateKeyPem,
    vouchedEmail(token, nowMs) {
      const [header = "", payload = "", signature = ""] = token.split(".");
      const claims = claimsSchema.safeParse(decoded(payload)).data;
      const isSigned = createVerify("RSA-SHA256")
        .update(`${header}.${payload}`)
        .verify(createPublicKey(privateKeyPem()), signature, "base64url");
      const hasExpired = claims?.exp !== undefined && claims.exp * 1000 <= nowMs;
      if (!isSigned || !claims || hasExpired || !headerSchema.safeParse(decoded(header)).success) {
        throw refusal(401, "invalid_token", "The validation token is not this partner's");
      }
      return claims.email;
    },
  };
}
