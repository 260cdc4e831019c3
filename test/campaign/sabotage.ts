// `npm run sabotage [-- RULE…]`: breaks the rules in a copy of the source, and fails unless the campaign notices.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const ROOT = join(import.meta.dirname, "../..");
const LEFT_OUT = /^(\.git|node_modules|out|dist|test-results)$/;
const COPIED = readdirSync(ROOT).filter((name) => !LEFT_OUT.test(name));

/** `test` is the file and the name of the test that must fail, and `caught` what it must say. */
const BREAKS = [
  {
    rule: "2",
    deed: "the order is committed only once its reply has come",
    file: "orders/placing.ts",
    edits: [
      ["const order = release", 'context.db.exec("BEGIN"); $&'],
      ["const save = () =>", 'context.db.exec("COMMIT"); $&'],
    ],
    test: ["unknown-orders", "FixedFloat.*dies between sending and the reply"],
    caught: /lost: .*/,
  },
  {
    rule: "3",
    deed: "a request that failed is sent again",
    file: "orders/outcome.ts",
    edits: [["await send()", "await send().catch(send)"]],
    test: ["faults", "FixedFloat, at create.*dropped_after"],
    caught: /doubled: .* twice/,
  },
  {
    rule: "3",
    deed: "every failure counts as not placed",
    file: "orders/outcome.ts",
    edits: [["details?.mayHaveActed === false", "details"]],
    test: ["faults", "Trustee, at create.*timeout_after"],
    caught: /lost: .*/,
  },
  {
    rule: "4",
    deed: "a poll's deposit address replaces the saved one, blank or not",
    file: "orders/rules/facts.ts",
    edits: [["...preferring(deposit, report.deposit)", "address: report.deposit.address"]],
    test: ["faults", "Trustee, at poll.*blank_values"],
    caught: /erased: .*/,
  },
  {
    rule: "6",
    deed: "the request log keeps a request as it was sent",
    file: "providers/line.ts",
    edits: [["request: describeRequest(request, secrets)", "request: String(request.body)"]],
    test: ["faults", "FixedFloat, at poll.*dropped_before"],
    caught: /leaked: .*/,
  },
  {
    rule: "7",
    deed: "a change of status writes no audit entry",
    file: "orders/book.ts",
    edits: [[" of events)", ' of events.filter(({ action }) => action !== "order.status"))']],
    test: ["faults", "Trustee, at create.*html_after"],
    caught: /unaudited: .*/,
  },
  {
    rule: "8",
    deed: "a reply may have any size",
    file: "providers/line.ts",
    edits: [["given.maxReplyBytes ?? LIMITS.replyBytes", "2 ** 30"]],
    test: ["faults", "FixedFloat, at create.*huge_reply"],
    caught: /expected 'taken' to be 'unknown'/,
  },
  {
    rule: "8",
    deed: "a reply that has begun may take any time",
    file: "providers/transport.ts",
    edits: [["this.#status = status;", "$& this.#cancelDeadline();"]],
    test: ["faults", "Trustee, at poll.*endless_drip"],
    caught: /bounded: .*/,
  },
];

function patched({ file, edits }) {
  return edits.reduce(
    (source, [text, replacement]) => {
      if (source.split(text).length === 2) return source.replace(text, replacement);
      throw new Error(`"${text}" no longer stands exactly once in ${file}. Bring this script up to date.`);
    },
    readFileSync(join(ROOT, "src/main", file), "utf8"),
  );
}

/** What the test said on failing, or nothing if it passed. */
function complaints({ file, source, test: [testFile, name] }) {
  const copy = mkdtempSync(join(tmpdir(), "bureau-sabotage-"));
  try {
    for (const part of COPIED) {
      cpSync(join(ROOT, part), join(copy, part), { recursive: true });
    }
    symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"), "junction");
    writeFileSync(join(copy, "src/main", file), source);
    const vitest = ["node_modules/vitest/vitest.mjs", "run", `test/campaign/${testFile}.test.ts`, "-t", name];
    const args = [...vitest, "--reporter=json", "--outputFile=report.json"];
    spawnSync(process.execPath, args, { cwd: copy, stdio: ["ignore", "ignore", "inherit"] });
    const { testResults } = JSON.parse(readFileSync(join(copy, "report.json"), "utf8"));
    const tests = testResults.flatMap(({ assertionResults }) => assertionResults);
    return tests.flatMap(({ failureMessages }) => failureMessages).join("\n");
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}

const asked = process.argv.slice(2);
const stranger = asked.find((number) => !BREAKS.some(({ rule }) => rule === number));
if (stranger) throw new Error(`This script breaks no rule "${stranger}".`);
const chosen = BREAKS.filter(({ rule }) => asked.length === 0 || asked.includes(rule));

for (const each of chosen.map((one) => ({ ...one, source: patched(one) }))) {
  const said = complaints(each);
  const [evidence] = each.caught.exec(said) ?? [];
  console.log(`Rule ${each.rule}: ${each.deed}`);
  console.log(evidence ? `  caught: ${evidence}` : `  NOT CAUGHT as expected. ${said || "No test failed."}`);
  if (!evidence) process.exitCode = 1;
}
