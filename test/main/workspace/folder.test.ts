import { chmodSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openDatabase } from "../../../src/main/store/database.ts";
import {
  createFolder,
  databasePath,
  readManifest,
  unlockFolder,
} from "../../../src/main/workspace/folder.ts";
import { refusal } from "../../support/refusal.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { source, startScript } from "../../support/script.ts";

const LIVE = { kind: "live", passphrase: "café au lait" };
const contents = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "latin1")]));
const mode = (path) => statSync(path).mode & 0o777;

function changeOneCharacter(path) {
  const file = JSON.parse(readFileSync(path, "utf8"));
  const sealed = (file.sealed[0] === "A" ? "B" : "A") + file.sealed.slice(1);
  writeFileSync(path, JSON.stringify({ ...file, sealed }));
}

test("a passphrase gives back the key and the secrets, and no file shows them", async () => {
  const folder = join(scratchFolder(), "new", "desk");
  expect(readManifest(folder)).toBeNull();
  const { vault, databaseKey } = await createFolder(folder, LIVE);
  await Promise.all([vault.set("kept", "api secret"), vault.set("__proto__", "odd"), vault.set("gone", "x")]);
  await vault.delete("gone");

  const again = await unlockFolder(folder, { passphrase: LIVE.passphrase.normalize("NFD") });
  expect(again).toMatchObject({ databaseKey, manifest: { kind: "live", keys: "passphrase" } });
  expect(await Promise.all(["kept", "__proto__", "gone"].map(again.vault.get))).toEqual([
    "api secret",
    "odd",
    null,
  ]);
  const everything = Object.values(contents(folder)).join("");
  for (const secret of [
    "api secret",
    "au lait",
    ...["hex", "base64", "latin1"].map((as) => databaseKey.toString(as)),
  ]) {
    expect(everything).not.toContain(secret);
  }
});

test.skipIf(process.platform === "win32")(
  "a workspace is private, but a shared folder stays shared",
  async () => {
    const [own, shared] = [scratchFolder(), scratchFolder()];
    writeFileSync(join(shared, "letter.txt"), "");
    for (const folder of [own, shared]) {
      chmodSync(folder, 0o755);
      await (await createFolder(folder, LIVE)).vault.set("name", "value");
    }
    expect([mode(own), mode(shared)]).toEqual([0o700, 0o755]);
    for (const name of ["bureau.db", "bureau.key", "bureau.vault"])
      expect(mode(join(shared, name))).toBe(0o600);
  },
);

test.each([
  ["no passphrase", "passphrase_required", "", () => {}],
  ["a wrong passphrase", "wrong_passphrase", "tea", () => {}],
  ["a lost key file", "key_missing", undefined, (at) => rmSync(at("bureau.key"))],
  ["a changed key file", "workspace_damaged", undefined, (at) => changeOneCharacter(at("bureau.key"))],
  ["an emptied key file", "workspace_damaged", undefined, (at) => writeFileSync(at("bureau.key"), "")],
  ["a lost database", "workspace_damaged", undefined, (at) => rmSync(at("bureau.db"))],
  ["an emptied database", "workspace_damaged", undefined, (at) => writeFileSync(at("bureau.db"), "")],
  ["a broken manifest", "workspace_damaged", undefined, (at) => writeFileSync(at("workspace.json"), "{")],
  ["a lost manifest", "no_workspace", undefined, (at) => rmSync(at("workspace.json"))],
  [
    "a key file alone",
    "no_workspace",
    undefined,
    (at) => ["workspace.json", "bureau.db"].map((name) => rmSync(at(name))),
  ],
])("%s is named as %s, and nothing is replaced", async (_case, code, passphrase, damage) => {
  const folder = scratchFolder();
  await createFolder(folder, LIVE);
  damage((name) => join(folder, name));
  const before = contents(folder);
  await expect(unlockFolder(folder, { passphrase: passphrase ?? LIVE.passphrase })).rejects.toThrow(
    refusal(code),
  );
  await expect(createFolder(folder, LIVE)).rejects.toThrow(refusal("workspace_exists"));
  expect(contents(folder)).toEqual(before);
});

test("a damaged vault is not written over, and the records still open", async () => {
  const folder = scratchFolder();
  await (await createFolder(folder, LIVE)).vault.set("name", "value");
  changeOneCharacter(join(folder, "bureau.vault"));
  const { vault } = await unlockFolder(folder, LIVE);
  await expect(vault.set("other", "value")).rejects.toThrow(refusal("workspace_damaged", /bureau\.vault/));
});

test("a live workspace is not made without a way to recover it, nor in a file's place", async () => {
  const folder = scratchFolder();
  await expect(createFolder(folder, { kind: "live" })).rejects.toThrow(refusal("passphrase_required"));
  expect(readdirSync(folder)).toEqual([]);
  writeFileSync(join(folder, "file"), "");
  await expect(createFolder(join(folder, "file"), LIVE)).rejects.toThrow(refusal("storage_failed"));
});

test("of several creations at once, one wins and its key is the one that is kept", async () => {
  const folder = scratchFolder();
  const results = await Promise.allSettled([1, 2, 3].map(() => createFolder(folder, LIVE)));
  const outcomes = results.map((result) => result.reason?.code ?? "created");
  expect(outcomes).toEqual(["created", "workspace_exists", "workspace_exists"]);
  expect((await unlockFolder(folder, LIVE)).databaseKey).toEqual(results[0].value.databaseKey);
});

test.each(["bureau.key", "workspace.json", "bureau.db"])(
  "a creation killed just before %s appears leaves a whole workspace, or can be run again",
  async (name) => {
    const folder = scratchFolder();
    const creator = startScript(`
      import fs from "node:fs";
      import { syncBuiltinESMExports } from "node:module";
      import { createFolder } from ${source("main/workspace/folder.ts")};
      const rename = fs.renameSync;
      fs.renameSync = (from, to) => (to.endsWith("${name}") ? process.kill(process.pid, "SIGKILL") : rename(from, to));
      syncBuiltinESMExports();
      await createFolder(${JSON.stringify(folder)}, ${JSON.stringify(LIVE)});`);
    await creator.ended;
    expect(readdirSync(folder)).toContain("bureau.draft");
    if (!readManifest(folder)) await createFolder(folder, LIVE);
    const { databaseKey } = await unlockFolder(folder, LIVE);
    const db = openDatabase(databasePath(folder), databaseKey, { readonly: true });
    expect(db.pragma("integrity_check", { simple: true })).toBe("ok");
    db.close();
  },
);
