// Every command, run once as a script would run it. Their edge cases are tested with their features.
import { readFileSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { expect, onTestFinished } from "vitest";
import { sampleAddress } from "../../src/main/practice/sample-addresses.ts";
import { SAMPLE_USER_IDS } from "../../src/main/practice/simulators/bitpanda/spec.ts";
import { memoryStore, practiceRoster, startSimulators } from "../../src/main/practice/simulators/server.ts";
import { databasePath } from "../../src/main/workspace/folder.ts";
import { NO_RULES } from "../../src/shared/approvals.ts";
import { systemClock } from "../../src/shared/time.ts";
import { serveBureau, TEST_PASSPHRASE } from "../support/command.ts";
import { deskOn } from "../support/desk.ts";
import { scratchFolder } from "../support/scratch.ts";
import { bureauHere } from "./in-process.ts";

const ETH = sampleAddress("ETH");
const password = "a password for tests";

/** One workspace. `run` fails on another exit status. In its line, @NAME is a file in a folder of its own. */
function terminal(ran) {
  const [data, files] = [scratchFolder(), scratchFolder()];
  const env = { BUREAU_DATA: data, BUREAU_PASSPHRASE: TEST_PASSPHRASE, BUREAU_BUNDLE_PASSPHRASE: password };
  return {
    data,
    signIn: (name) => Object.assign(env, { BUREAU_USER: name, BUREAU_PASSWORD: password }),
    file(name, text) {
      if (text) writeFileSync(join(files, name), text);
      return `@${name}`;
    },
    async run(line, input = "", status = 0) {
      const args = line
        .match(/"[^"]*"|\S+/g)
        .map((arg) => arg.replaceAll('"', "").replace(/^@/, files + sep));
      const ended = await bureauHere(args, {
        env,
        input: typeof input === "string" ? input : JSON.stringify(input),
      });
      expect(ended.status, `bureau ${line}: ${ended.json.error?.message}`).toBe(status);
      ran.push(line);
      return ended.json;
    },
    /** For what has no command. */
    async inConsole(work) {
      const { desk, call } = deskOn(data);
      await call("workspace.open");
      await work(call);
      await desk.close();
    },
  };
}

async function quoteAt({ run }, connection) {
  const { quotes } = await run("quote --from BTC --to ETH --send 0.01");
  return quotes.find((quote) => quote.connection === connection).id;
}

async function orderAt(desk, connection, status = 0) {
  return desk.run(`order create --quote ${await quoteAt(desk, connection)} --address ${ETH}`, "", status);
}

async function connect({ run }, simulators, name) {
  await run(`connection add "${name}"`, simulators.connections().find((each) => each.name === name).input);
}

async function ordersThatGoWrong(desk, simulators) {
  const { run } = desk;
  const strike = (call, fault) => simulators.faults.inject({ simulator: "Alder", call, fault });
  const first = await orderAt(desk, "Alder");
  await run(`order note ${first.id} Sample`);
  expect(await run(`order act ${first.id} cancel`)).toMatchObject({ status: "cancelled" });

  strike("create", "dropped_after");
  const unanswered = await orderAt(desk, "Alder", 3);
  const remoteId = simulators
    .get("Alder")
    .orders()
    .find(({ id }) => id !== first.providerOrderId).id;
  await run(`order attach ${unanswered.id} ${remoteId}`);
  strike("poll", "changed_deposit_address");
  await run("order sync");
  await run(`order close ${unanswered.id} --note Sample`);

  strike("create", "dropped_before");
  await run(`order not-placed ${(await orderAt(desk, "Alder", 3)).id} --note Sample`);
  strike("create", "worse_amounts");
  const worse = await orderAt(desk, "Alder");
  expect(await run(`order acknowledge ${worse.id}`)).toMatchObject({ attention: [] });
  await run(`order show ${worse.id}`);
  await run("order watch --for 0.1");
  return worse;
}

async function fourEyes(desk) {
  const { run, signIn } = desk;
  await run("staff add Ann", { password });
  signIn("Ann");
  for (const name of ["Ben", "Cat"]) await run(`staff add ${name} --role administrator`, { password });
  for (const change of ["role Cat reviewer", "disable Cat", "enable Cat"]) await run(`staff ${change}`);
  await run("staff password Cat", { password: "another password for tests" });
  await run("staff remove Cat");
  expect((await run("staff list")).accounts).toHaveLength(2);

  await desk.inConsole(async (call) => {
    await call("staff.signIn", { name: "Ann", password });
    await call("approvals.setRules", { ...NO_RULES, amounts: [{ asset: "BTC", amount: "0.001" }] });
  });
  for (let count = 0; count < 3; count++) await orderAt(desk, "Alder");
  const [first, second, third] = (await run("approval list")).waiting;
  await run(`approval withdraw ${first.id}`);
  signIn("Ben");
  await run(`approval reject ${second.id} --reason Sample`);
  const { order } = await run(`approval approve ${third.id} --fingerprint ${third.fingerprint}`);
  expect(order.status).toBe("awaiting_deposit");
}

async function records({ run, file }) {
  expect((await run("order list --limit 2")).orders).toHaveLength(2);
  const { exported } = await run("history export --format csv --out @orders.csv");
  expect(await run("history import @orders.csv")).toMatchObject({ imported: 0, skipped: exported });
  await run(`audit verify --head ${file("head.json", JSON.stringify(await run("audit head")))}`);
  await run("report --pdf @report.pdf");
  await run("bundle create @review --desk Sample");
  await run("bundle open @review");
  await run("backup @backup");
  await run("restore @backup --data @restored");
}

async function customers({ run, file }) {
  const idOf = async (name) => (await run(`customer list --search ${name}`)).customers[0].id;
  const [anna, david] = [await idOf("Anna"), await idOf("David")];
  await run(`customer show ${anna}`);
  await run(`customer print ${anna} --out @dossier.pdf`);
  const { plan } = await run(`customer submit ${anna} Coinify`);
  await run(`customer submit ${anna} Coinify --plan ${plan.fingerprint}`);
  await run(`customer resume ${anna} Coinify`);
  await run(`customer status ${anna}`);

  await run(`order limit Bitpanda --customer ${david} --from EUR --to BTC --amount 100 --target-price 20000`);
  await run(
    'order payment "Crypto Pay" --currency EUR --amount 25 --payer-name "David Sample" --payer-birth-date 1986-04-15',
  );
  await run("reconcile Bitpanda");
  await run("connection revoke Bitpanda");

  await run(`lists load ${file("own.csv", "id,name,type\n1,Ivor Specimen,person")}`);
  await run("lists show");
  const { results } = await run(`screen ${file("names.csv", "name\nIvor Specimen")}`);
  expect(results[0].hits).toHaveLength(1);
  await run("lists remove own");
  await run(
    `owners ${file("owners.csv", "owner,owned,percent,type\nSam Sample,Sample,51,person")} --company Sample`,
  );
}

async function recovery(desk) {
  await desk.inConsole((call) => call("backups.keep"));
  writeFileSync(databasePath(desk.data), readFileSync(databasePath(desk.data)).fill(0, 100, 300));
  await desk.run("order list", "", 1);
  await desk.run("recover");
}

/** The lines that were run. */
export async function tour() {
  const ran = [];
  const roster = practiceRoster({ latencyMs: 0, paysItselfAfterMs: null });
  const simulators = await startSimulators({ store: memoryStore(), clock: systemClock, roster });
  onTestFinished(() => simulators.close());
  const [live, second, practice] = [terminal(ran), terminal(ran), terminal(ran)];

  for (const desk of [live, second]) {
    await desk.run("init");
    await connect(desk, simulators, "Alder");
  }
  for (const name of ["Bitpanda", "Crypto Pay"]) await connect(second, simulators, name);
  for (const verb of ["check", "pause", "resume"]) await live.run(`connection ${verb} Alder`);
  for (const verb of ["list", "health"]) await live.run(`connection ${verb}`);
  const order = await ordersThatGoWrong(live, simulators);
  await fourEyes(live);

  await second.run(`order track Alder ${order.providerOrderId}`);
  await second.run('connection remove "Crypto Pay"');
  const { id } = await second.run('customer add --person "Sam Sample"');
  await second.run(`customer link ${id} Bitpanda`, { userId: SAMPLE_USER_IDS[0] });
  await recovery(second);

  await practice.run("init --practice");
  await customers(practice);
  await records(practice);
  await practice.run("address check", `ETH\t${ETH}`);
  await practice.run("operations");
  await practice.run("diagnostics @diagnostics.json");
  expect((await (await serveBureau({ data: practice.data })).stop()).status).toBe(0);
  return [...ran, "serve"];
}
