/** Writes a small sample workspace of the current format version into test/fixtures/workspaces. */
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sampleAddress } from "../src/main/practice/sample-addresses.ts";
import { memoryStore, practiceRoster, startSimulators } from "../src/main/practice/simulators/server.ts";
import { MIGRATIONS } from "../src/main/store/migrations/index.ts";
import { createDesk } from "../src/main/workspace/desk.ts";
import { systemClock } from "../src/shared/time.ts";

const PASSPHRASE = "a passphrase for a sample workspace";
const DOCUMENT = "%PDF-1.4\n% A sample document.\n%%EOF\n";
const FILES = ["workspace.json", "bureau.db", "bureau.key", "bureau.vault"];

const scratch = mkdtempSync(join(tmpdir(), "bureau-fixture-"));
const data = join(scratch, "workspace");
const roster = practiceRoster({ latencyMs: 0, paysItselfAfterMs: null });
const simulators = await startSimulators({ store: memoryStore(), clock: systemClock, roster });
const owner = { label: "the fixture script", longRunning: false };
const desk = createDesk({ data, passphrase: PASSPHRASE, host: "cli", owner, poll: false });

async function call(name, input) {
  const result = await desk.call(name, input);
  if (!result.ok) throw new Error(`${name} failed: ${result.error.message}`);
  return result.value;
}

async function furnish() {
  await call("workspace.create", { kind: "live" });
  const simulated = simulators.connections().find(({ name }) => name === "FixedFloat");
  const connection = await call("connections.add", simulated);
  const { quotes } = await call("quotes.compare", {
    from: "BTC",
    to: "USDT:TRX",
    side: "send",
    amount: "0.05",
  });
  const draft = { quoteId: quotes[0].id, address: sampleAddress("USDT:TRX"), reference: "Sample order" };
  const { id } = await call("orders.place", draft);
  await call("orders.note", { id, text: "A sample note." });
  const { order, timeline } = await call("orders.get", { id });
  const customer = await call("customers.create", {
    kind: "person",
    fields: { firstName: "Anna", lastName: "Sample" },
  });
  writeFileSync(join(scratch, "sample.pdf"), DOCUMENT);
  const file = await desk.files.offer(join(scratch, "sample.pdf"));
  const document = await call("documents.add", { partyId: customer.id, kind: "passport", fileId: file.id });
  return {
    passphrase: PASSPHRASE,
    connection: connection.name,
    order,
    timeline,
    customer: { id: customer.id, fields: customer.fields },
    document: { id: document.id, text: DOCUMENT },
    head: await call("audit.head", {}),
  };
}

try {
  const expected = await furnish().finally(() => desk.close());
  const kept = join(
    import.meta.dirname,
    "../test/fixtures/workspaces",
    `version-${MIGRATIONS.at(-1).version}`,
  );
  mkdirSync(kept, { recursive: true });
  for (const name of FILES) copyFileSync(join(data, name), join(kept, name));
  writeFileSync(join(kept, "expected.json"), `${JSON.stringify(expected, null, 2)}\n`);
  console.log(`Wrote ${kept}: ${Math.round(statSync(join(kept, "bureau.db")).size / 1024)} KB`);
} finally {
  await simulators.close();
  rmSync(scratch, { recursive: true, force: true });
}
