import { spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createFiles } from "../../../src/main/files/files.ts";
import { readBytes, writeFile } from "../../../src/main/files/streams.ts";
import { LIMITS } from "../../../src/shared/limits.ts";
import { deskOn } from "../../support/desk.ts";
import { refusal } from "../../support/refusal.ts";
import { scratchFolder } from "../../support/scratch.ts";

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name));

async function upload(call, content, name = "a.bin") {
  const file = await call("files.begin", { name, bytes: content.length });
  for (let offset = 0; offset < content.length; offset += LIMITS.fileChunkBytes) {
    const base64 = content.toString("base64", offset, offset + LIMITS.fileChunkBytes);
    await call("files.append", { id: file.id, offset, base64 });
  }
  return file;
}

test("a file crosses in chunks both ways with no workspace, until it is released", async () => {
  const { call } = deskOn(scratchFolder());
  const content = randomBytes(LIMITS.fileChunkBytes + 1234);
  const { id } = await upload(call, content);
  const chunks = await Promise.all(
    [0, LIMITS.fileChunkBytes].map((offset) => call("files.read", { id, offset })),
  );
  expect(Buffer.concat(chunks.map(({ base64 }) => Buffer.from(base64, "base64"))).equals(content)).toBe(true);
  expect(await call("files.save", { id })).toEqual({ outcome: "download" });
  await call("files.release", { id });
  await expect(call("files.read", { id, offset: 0 })).rejects.toThrow(refusal("not_found"));
});

test("a host's save dialog gets a plain name, and the file goes where the person chose", async () => {
  const path = join(scratchFolder(), "chosen.txt");
  const [asked, answers] = [[], [null, path]];
  const { call } = deskOn(scratchFolder(), { askWhereToSave: async (name) => answers[asked.push(name) - 1] });
  const { id } = await upload(call, Buffer.from("hello"), "../../a:b.txt");
  expect(await call("files.save", { id })).toEqual({ outcome: "declined" });
  expect(await call("files.save", { id })).toEqual({ outcome: "saved" });
  expect([asked[0], readFileSync(path, "utf8")]).toEqual(["a-b.txt", "hello"]);
});

test("a file that is cut off, out of order or too large is refused", async () => {
  const { call } = deskOn(scratchFolder());
  const { id } = await call("files.begin", { name: "a", bytes: 4 });
  await call("files.append", { id, offset: 0, base64: "AAAA" });
  await expect(call("files.read", { id, offset: 0 })).rejects.toThrow(/Only a part/);
  await expect(call("files.append", { id, offset: 0, base64: "AA==" })).rejects.toThrow(/in order/);
  await expect(call("files.append", { id, offset: 3, base64: "AAAA" })).rejects.toThrow(/in order/);
  await expect(call("files.begin", { name: "a", bytes: LIMITS.fileBytes + 1 })).rejects.toThrow(
    refusal("too_large"),
  );
});

test("any range reads back, however the file was cut into chunks", async () => {
  const files = createFiles(scratchFolder());
  const readsBack = async (chunks, start, end) => {
    const whole = Buffer.concat(chunks);
    const { id } = files.begin("a", whole.length);
    let offset = 0;
    for (const chunk of chunks) {
      await files.append(id, offset, Buffer.from(chunk));
      offset += chunk.length;
    }
    expect(await readBytes(files.source(id), { start, end })).toEqual(whole.subarray(start, end));
  };
  await fc.assert(
    fc.asyncProperty(fc.array(fc.uint8Array({ maxLength: 40 })), fc.nat(60), fc.nat(200), readsBack),
  );
});

test("nothing readable lies on disk, and nothing at all after a failure or a close", async () => {
  const folder = scratchFolder();
  const files = createFiles(folder);
  await files.produce("a", (sink) => writeFile(sink, "passport 12345"));
  const failing = files.produce("b", (sink) =>
    writeFile(sink, "x").then(() => Promise.reject(new Error("no"))),
  );
  await expect(failing).rejects.toThrow("no");
  expect(filesIn(folder).map((path) => readFileSync(path, "latin1"))).toEqual([
    expect.not.stringContaining("passport"),
  ]);
  await files.close();
  expect(readdirSync(folder)).toEqual([]);
});

test("what a crashed process left is swept, and what a running one holds is not", async () => {
  const folder = scratchFolder();
  const [crashed, running] = [spawnSync(process.execPath, ["-v"]).pid, process.pid].map(
    (pid) => `bureau-files-${pid}-abcdef`,
  );
  for (const name of [crashed, running]) mkdirSync(join(folder, name));
  await createFiles(folder).sweep();
  expect(readdirSync(folder)).toEqual([running]);
});

test("a person's own file is never removed, and a failed save leaves the old file", async () => {
  const folder = scratchFolder();
  const [own, target] = [join(folder, "own"), join(folder, "target")];
  for (const path of [own, target]) writeFileSync(path, "old");
  const files = createFiles(scratchFolder());
  await files.release((await files.offer(own)).id);
  expect(existsSync(own)).toBe(true);

  const vanishing = await files.offer(own);
  rmSync(own);
  await expect(files.saveAs(vanishing.id, target)).rejects.toThrow(refusal("storage_failed"));
  expect([readdirSync(folder), readFileSync(target, "utf8")]).toEqual([["target"], "old"]);
  await expect(files.offer(own)).rejects.toThrow(refusal("not_found"));
});
