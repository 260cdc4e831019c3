import { expect, test } from "vitest";
import { deskOn } from "../../support/desk.ts";
import { refusal } from "../../support/refusal.ts";
import { rsaKeyPair } from "../../support/rsa-key.ts";
import { scratchFolder } from "../../support/scratch.ts";

const INPUT = { provider: "coinify", partnerId: "sample", baseUrl: "https://coinify.invalid" };
const { privateKey, publicKey } = rsaKeyPair();

async function emptyDesk() {
  const { call, events } = deskOn(scratchFolder());
  await call("workspace.create", { kind: "live" });
  const save = (verb, { input, ...more } = {}) =>
    call(`connections.${verb}`, { name: "cf", acceptHost: true, input: { ...INPUT, ...input }, ...more });
  return { call, events, save };
}

test("a key made in the app shows only its public half, and stays until another is asked for", async () => {
  const { call, events, save } = await emptyDesk();
  const made = await save("add", { makeKeys: ["privateKeyPem"] });
  expect(made.settings.privateKeyPem).toMatch(/^-----BEGIN PUBLIC KEY-----/);
  expect(JSON.stringify([made, await call("connections.list"), events])).not.toContain("PRIVATE KEY");
  expect(await save("update")).toEqual(made);
  expect(await save("update", { makeKeys: ["privateKeyPem"] })).not.toEqual(made);
  await expect(save("update", { makeKeys: ["partnerId"] })).rejects.toThrow(refusal("invalid_input"));
});

test("an imported key is read however its line breaks were pasted, and a wrong one is explained", async () => {
  const { save } = await emptyDesk();
  await save("add");
  const imported = (privateKeyPem) => save("update", { input: { privateKeyPem } });
  for (const lineBreak of ["\n", "\r\n", " ", "\\n"]) {
    expect((await imported(privateKey.replaceAll("\n", lineBreak))).settings.privateKeyPem).toBe(publicKey);
  }
  await expect(imported(publicKey)).rejects.toThrow(/public half/);
  await expect(imported(privateKey.slice(0, 500))).rejects.toThrow(/Paste it whole/);
  await expect(imported(rsaKeyPair(1024).privateKey)).rejects.toThrow(/2,048 bits/);
});
