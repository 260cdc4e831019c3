import { generateKeyPairSync } from "node:crypto";

/** A new pair as PEM: `{ privateKey, publicKey }`. */
export function rsaKeyPair(modulusLength = 2048) {
  return generateKeyPairSync("rsa", {
    modulusLength,
    privateKeyEncoding: { type: "pkcs1", format: "pem" },
    publicKeyEncoding: { type: "spki", format: "pem" },
  });
}
