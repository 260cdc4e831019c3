import { generateKeyPairSync } from "node:crypto";
import { expect, test } from "vitest";
import {
  publicKeysSetting,
  readPublicKeys,
  signatureFault,
} from "../../../src/main/providers/message-signatures.ts";
import { newSigner } from "../signals/senders.ts";

const signer = newSigner();
const nowMs = Date.UTC(2026, 0, 1);
const seconds = nowMs / 1000;
const asked = { url: "https://hooks.desk.example/webhooks/bp", body: Buffer.from('{"params":{}}'), nowMs };
const faultOf = (headers, changes = {}) =>
  signatureFault({ method: "POST", ...asked, headers, ...changes }, readPublicKeys(signer.pem), nowMs);

test("the P-256 example of RFC 9421 (B.2.4) verifies, and not with a letter changed", async () => {
  const jwk = {
    kty: "EC",
    crv: "P-256",
    x: "qIVYZVLCrPZHGHjP17CTW0_-D9Lfw0EkjqF7xB4FivA",
    y: "Mc4nN9LTDOBhfoUeg8Ye9WedFRhnZXZJA12Qp0zZ6F0",
  };
  const headers = {
    "content-type": "application/json",
    "content-digest":
      "sha-512=:mEWXIS7MaLRuGgxOBdODa3xqM1XdEvxoYhvlCFJ41QJgJc4GTsPp29l5oGX69wWdXymyU0rjJuahq4l5aGgfLQ==:",
    "content-length": "23",
    "signature-input":
      'sig-b24=("@status" "content-type" "content-digest" "content-length");created=1618884473;keyid="test-key-ecc-p256"',
    signature:
      "sig-b24=:wNmSUAhwb5LxtOtOpNa6W5xj067m5hFrj0XQ4fvpaCLx0NKocgPquLgyahnzDnDAUy5eCdlYUEkLIj+32oiasw==:",
  };
  const check = (text) =>
    signatureFault(
      { status: 200, headers, body: Buffer.from(text) },
      readPublicKeys(JSON.stringify(jwk)),
      1618884473_000,
    );
  expect(await check('{"message": "good dog"}')).toBeNull();
  expect(await check('{"message": "good hog"}')).toMatch(/does not match/);
});

test.each([
  ["for another URL", { url: "https://other.example/webhooks/bp" }, /does not verify/],
  ["for another body", { body: "{}" }, /does not match/],
  ["without the digest", { covers: ["@method", "@target-uri"] }, /does not cover/],
  ["an hour ago", { nowMs: nowMs - 3_600_000 }, /1 hour ago/],
  ["an hour ahead", { nowMs: nowMs + 3_600_000 }, /1 hour from now/],
  ["with no date", { terms: ';keyid="sample"' }, /when it was made/],
  ["with an expiry that has passed", { terms: `;created=${seconds - 9};expires=${seconds - 1}` }, /expired/],
  ["under another algorithm's name", { terms: `;created=${seconds};alg="hmac-sha256"` }, /P-256/],
])("a delivery signed %s is refused, with the cause", async (_name, changes, cause) => {
  expect(await faultOf(signer.headers({ ...asked, ...changes }))).toMatch(cause);
});

test("another key, a swapped digest, no signature and a malformed one are refused", async () => {
  const genuine = signer.headers(asked);
  const body = Buffer.from("{}");
  const swapped = { ...genuine, "content-digest": signer.headers({ ...asked, body })["content-digest"] };
  expect(await faultOf(genuine)).toBeNull();
  expect(await faultOf(newSigner().headers(asked))).toMatch(/does not verify/);
  expect(await faultOf(swapped, { body })).toMatch(/does not verify/);
  expect(await faultOf({})).toBe("It is not signed.");
  expect(await faultOf({ ...genuine, "signature-input": "((" })).toMatch(/malformed/);
  expect(await faultOf({ ...genuine, signature: "sig1=:AAAA:" })).not.toBeNull();
});

test("a key is the same however it is pasted, and anything but a public P-256 key is refused", () => {
  const setting = publicKeysSetting("webhook key");
  const stored = setting.parse(signer.pem);
  const { pem, jwk } = signer;
  for (const text of [
    stored,
    pem.replaceAll("\n", ""),
    pem.replaceAll("\n", " "),
    pem.replaceAll("\n", "\\n"),
    JSON.stringify(jwk),
  ]) {
    expect(setting.parse(text)).toBe(stored);
  }
  expect(readPublicKeys(setting.parse(JSON.stringify({ keys: [newSigner().jwk, jwk] })))).toHaveLength(2);
  const otherCurve = generateKeyPairSync("ec", { namedCurve: "P-384" }).publicKey.export({
    format: "pem",
    type: "spki",
  });
  const secret = generateKeyPairSync("ec", { namedCurve: "P-256" }).privateKey.export({
    format: "pem",
    type: "pkcs8",
  });
  for (const text of ["hello", "{", otherCurve, secret]) expect(() => setting.parse(text)).toThrow(/P-256/);
});
