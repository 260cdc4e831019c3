import { randomBytes, randomUUID } from "node:crypto";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { CallOutput, ParsedInput } from "../../../shared/contract/index.ts";
import { describePeriod } from "../../../shared/period.ts";
import { withScratch } from "../../backup/scratch.ts";
import { DATABASE_KEY_BYTES, inTransaction } from "../../store/database.ts";
import { wrapKey } from "../../vault/key-file.ts";
import { audit, type Context, now } from "../../workspace/context.ts";

/** A bundle has a key of its own, so that its passphrase opens nothing else. */
export async function createBundle(
  context: Context,
  { desk, passphrase, jobId, ...period }: ParsedInput<"bundles.create">,
): Promise<CallOutput<"bundles.create">> {
  const { kind, actor, files, jobs, db } = context;
  const [id, databaseKey, madeAt] = [randomUUID(), randomBytes(DATABASE_KEY_BYTES), now(context)];
  const facts = { id, kind, madeAt, key: await wrapKey(databaseKey, passphrase, id) };
  const request = { facts, databaseKey, label: { desk, madeBy: actor, madeAt, period } };
  const words = [kind === "practice" && "Practice", desk, period.from, period.to && `to ${period.to}`];
  const { file, result } = await files.produce(`${words.filter(Boolean).join(" ")}.bureau-bundle`, (sink) =>
    withScratch(tmpdir(), (scratch) =>
      jobs.run("bundle.pack", { ...request, sink, databasePath: join(scratch, "bundle.db") }, jobId),
    ),
  );
  const { label, problem } = result;
  const text = `Made a review bundle. Period: ${describePeriod(period)}. Orders: ${label.orders}. Head: entry ${label.head.entries}.`;
  inTransaction(db, () =>
    audit(context, { action: "bundle.created", subject: "workspace", text, detail: { head: label.head } }),
  );
  return { file, label, warnings: problem ? [`This bundle does not verify. ${problem}`] : [] };
}
