import { execFileSync, spawnSync } from "node:child_process";
import { hash } from "node:crypto";
import { readdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { expect, test } from "vitest";
import { documentBytes, dropStrayPieces, storePieces } from "../../../src/main/customers/document-bytes.ts";
import { readBytes } from "../../../src/main/files/streams.ts";
import { LIMITS } from "../../../src/shared/limits.ts";
import { refusal } from "../../support/refusal.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { bareContext, complianceDesk } from "./desk.ts";

const pdf = (text, times = 1) => Buffer.from(`%PDF-1.7\n${`${text}\n`.repeat(times)}%%EOF\n`);
const JPEG = Buffer.concat([Buffer.from("ffd8ffe000104a464946", "hex"), Buffer.alloc(40)]);

function saved(name, content) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

async function deskWithPerson() {
  const opened = await complianceDesk();
  const { call, desk } = opened;
  const partyId = await opened.customer("person", "Anna Sample");
  const add = async (path, more = {}) =>
    call("documents.add", { partyId, kind: "passport", fileId: (await desk.files.offer(path)).id, ...more });
  const documents = async () => (await call("customers.get", { id: partyId })).documents;
  return { ...opened, partyId, add, documents };
}

test("a document comes back whole, and its content is nowhere in the workspace in plain", async () => {
  const { call, desk, add, folder } = await deskWithPerson();
  const content = pdf("the secret of the passport", 30_000);
  const document = await add(saved("scan.jpg", content), { expiresOn: "1.6.2030" });
  expect(document).toMatchObject({
    mediaType: "application/pdf",
    sizeBytes: content.length,
    sha256: hash("sha256", content),
    expiresOn: "2030-06-01",
  });
  const held = await call("documents.open", { id: document.id });
  expect((await readBytes(desk.files.source(held.id))).equals(content)).toBe(true);
  const stored = readdirSync(folder, { recursive: true, withFileTypes: true }).filter(
    (entry) => entry.isFile() && entry.name.includes(".db"),
  );
  const bytes = Buffer.concat(stored.map(({ parentPath, name }) => readFileSync(join(parentPath, name))));
  expect(bytes.length).toBeGreaterThan(content.length);
  expect(bytes.includes("the secret of the passport")).toBe(false);
});

test("a file is judged by its size and its content, and a refused one leaves nothing", async () => {
  const { add, documents } = await deskWithPerson();
  const huge = saved("huge.pdf", pdf("a page"));
  truncateSync(huge, LIMITS.documentBytes + 1);
  await expect(add(huge)).rejects.toThrow(refusal("too_large", /larger than 200 MB/));
  await expect(add(saved("empty.pdf", ""))).rejects.toThrow(/holds only 0 bytes/);
  await expect(add(saved("page.pdf", "<html><body>Not found</body></html>"))).rejects.toThrow(
    /no known type/,
  );
  await expect(add(saved("selfie.mp4", JPEG), { kind: "selfie_video" })).rejects.toThrow(
    /is image\/jpeg.*choose a video/,
  );
  await expect(add(saved("photo.jpg", JPEG), { expiresOn: "next year" })).rejects.toThrow(/year-month-day/);
  expect(await documents()).toEqual([]);
  const report = await add(saved("report.txt", '\ufeff{"result": "passed"}'), {
    kind: "verification_report",
  });
  expect(report.mediaType).toBe("application/json");
});

test("a file is not added twice, and a removed one is gone but for its line on the timeline", async () => {
  const { call, add, documents, timeline, partyId } = await deskWithPerson();
  const { id } = await add(saved("photo.jpg", JPEG));
  await expect(add(saved("copy.jpg", JPEG))).rejects.toThrow(refusal("already_exists", /as photo.jpg/));
  await expect(call("documents.change", { id, kind: "selfie_video" })).rejects.toThrow(/choose a video/);
  await call("documents.change", { id, kind: "id_card_front" });
  await call("documents.remove", { id });
  expect(await documents()).toEqual([]);
  await expect(call("documents.open", { id })).rejects.toThrow(refusal("not_found"));
  expect((await timeline(partyId))[0]).toBe(
    "Removed a document of Anna Sample: photo.jpg (Identity card, front).",
  );
});

test("a renewed passport ends the warning about the old one", async () => {
  const { call, add } = await deskWithPerson();
  const expiries = async () => (await call("customers.expiries")).expiries;
  await add(saved("old.pdf", pdf("the old one")), { expiresOn: "2026-01-10" });
  expect(await expiries()).toMatchObject([{ label: "Passport", expiresOn: "2026-01-10", hasExpired: false }]);
  await add(saved("new.pdf", pdf("the new one")), { expiresOn: "2036-01-10" });
  expect(await expiries()).toEqual([]);
});

test("a document that has lost a piece is not handed out, and pieces of no document are freed", async () => {
  const { db } = bareContext();
  const content = pdf("a line of a page", 50_000);
  const sha256 = await storePieces(db, "id", {
    name: "a.pdf",
    bytes: content.length,
    path: saved("a.pdf", content),
    key: null,
  });
  db.exec("DELETE FROM document_pieces WHERE rowid = 2");
  const document = { id: "id", fileName: "a.pdf", sizeBytes: content.length, sha256 };
  await expect(buffer(documentBytes(db, document))).rejects.toThrow(/no longer matches its checksum/);
  await dropStrayPieces(db);
  expect(db.prepare("SELECT count(*) FROM document_pieces").pluck().get()).toBe(0);
});

test("a printed dossier keeps names in every European script", async (context) => {
  context.skip(Boolean(spawnSync("pdftotext", ["-v"]).error), "needs pdftotext, of Poppler");
  const { call, desk, customer, party, hold } = await complianceDesk();
  const id = await customer("company", "Żółć & Söhne Ltd", { email: "office@" });
  const owners = ["Ελένη Παπαδοπούλου", "Ґалина Їжакевич", "Արամ Հակոբյան", "ნინო ბერიძე", "Şükrü Țăranu"];
  for (const name of owners) await hold(await party("person", name), id, "20");
  await call("customers.note", { id, text: `${"A long note.\n".repeat(200)}Its last line.` });
  const held = await call("customers.print", { id });
  const input = await readBytes(desk.files.source(held.id));
  const text = execFileSync("pdftotext", ["-layout", "-", "-"], { input, encoding: "utf8" });
  for (const words of [
    "20% of Żółć & Söhne Ltd",
    ...owners,
    "20%, not a beneficial owner",
    "no senior managing official",
    "Not valid: Write an e-mail",
    "Its last line.",
  ]) {
    expect(text).toContain(words);
  }
  expect(text).not.toContain("Practice");
});
