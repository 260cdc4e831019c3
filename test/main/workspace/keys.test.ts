import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import {
  skipUnlessKeychainCanBeHidden,
  skipWithoutKeyring,
  startKeyring,
  withoutKeyring,
} from "../../support/keyring.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { source, startScript } from "../../support/script.ts";

/** Runs the body of an async function on the machine that `env` describes. Gives its result or its error's code. */
async function on(env, folder, body) {
  const script = startScript(
    `import * as bureau from ${source("main/workspace/folder.ts")};
    const create = (options) => bureau.createFolder(${JSON.stringify(folder)}, options);
    const unlock = (options) => bureau.unlockFolder(${JSON.stringify(folder)}, options);
    const describe = async ({ manifest, databaseKey, vault }) =>
      ({ keys: manifest.keys, key: databaseKey.toString("hex"), secret: await vault.get("secret") });
    const save = (secret) => async (unlocked) => (await unlocked.vault.set("secret", secret), describe(unlocked));
    console.log(JSON.stringify(await (async () => { ${body} })().catch((error) => error.code ?? error.stack)));`,
    env,
  );
  return JSON.parse(await script.nextLine());
}

const CREATE_LIVE = `return create({ kind: "live", recoveryPassphrase: "spare" }).then(save("é".repeat(4000)))`;
const CREATE_PRACTICE = `return create({ kind: "practice" }).then(save("sample"))`;
const UNLOCK = "return unlock().then(describe)";
const RECOVER = `return unlock({ passphrase: "spare" }).then(describe)`;

test("with a keychain, workspaces open without a question and keep no secrets in their folders", async (context) => {
  skipWithoutKeyring(context);
  const [machine, live, practice] = [await startKeyring(), scratchFolder(), scratchFolder()];
  const created = [await on(machine, live, CREATE_LIVE), await on(machine, practice, CREATE_PRACTICE)];
  expect(created).toMatchObject([
    { keys: "keychain", secret: "é".repeat(4000) },
    { keys: "keychain", secret: "sample" },
  ]);
  expect([await on(machine, live, UNLOCK), await on(machine, practice, UNLOCK)]).toEqual(created);
  expect(await on(machine, practice, RECOVER)).toEqual(created[1]);
  expect(readdirSync(live)).not.toContain("bureau.vault");
});

test("the recovery passphrase opens a workspace away from its keychain, and can move it into a new one", async (context) => {
  skipWithoutKeyring(context);
  const [first, second, bare] = [await startKeyring(), await startKeyring(), withoutKeyring()];
  const folder = scratchFolder();
  const { key } = await on(first, folder, CREATE_LIVE);
  expect(await on(bare, folder, UNLOCK)).toBe("keychain_unavailable");
  expect(await on(second, folder, RECOVER)).toMatchObject({ key, secret: null });
  expect(await on(second, folder, UNLOCK)).toBe("key_missing");

  await on(bare, folder, `return unlock({ passphrase: "spare", restoreKeychain: true }).then(save("again"))`);
  await on(second, folder, `return unlock({ passphrase: "spare", restoreKeychain: true }).then(describe)`);
  expect(await on(second, folder, UNLOCK)).toMatchObject({ key, secret: "again" });
});

test("a given passphrase leaves the keychain empty", async (context) => {
  skipWithoutKeyring(context);
  const body = `await create({ kind: "live", passphrase: "given" }).then(save("value"));
    const { default: keytar } = await import("@github/keytar");
    return [await bureau.keychainAvailable(), await keytar.findCredentials("Bureau")]`;
  expect(await on(await startKeyring(), scratchFolder(), body)).toEqual([true, []]);
});

test("without a keychain, the recovery passphrase becomes the workspace's own", async (context) => {
  skipUnlessKeychainCanBeHidden(context);
  const [machine, folder] = [withoutKeyring(), scratchFolder()];
  const created = await on(machine, folder, CREATE_LIVE);
  expect(created.keys).toBe("passphrase");
  expect(await on(machine, folder, UNLOCK)).toBe("passphrase_required");
  expect(await on(machine, folder, RECOVER)).toEqual(created);
});

test("without a keychain, a practice desk still opens without a question", async (context) => {
  skipUnlessKeychainCanBeHidden(context);
  const [machine, folder] = [withoutKeyring(), scratchFolder()];
  const created = await on(machine, folder, CREATE_PRACTICE);
  expect(created).toMatchObject({ keys: "open", secret: "sample" });
  expect([await on(machine, folder, UNLOCK), await on(machine, folder, RECOVER)]).toEqual([created, created]);
});
