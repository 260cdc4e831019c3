import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { claimOwnership, tryClaimOwnership } from "../../../src/main/workspace/ownership.ts";
import { refusal } from "../../support/refusal.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { source, startScript } from "../../support/script.ts";

const COMMAND = { label: "bureau quote", longRunning: false };
const WINDOW = { label: "the Bureau window", longRunning: true };
const FOREVER = Number.POSITIVE_INFINITY;

function startOwner(folder, claimant, work) {
  const script = `import { claimOwnership } from ${source("main/workspace/ownership.ts")};
    await claimOwnership(${JSON.stringify(folder)}, ${JSON.stringify(claimant)}); ${work}`;
  return startScript(script, { ...process.env, NODE_OPTIONS: `${process.env.NODE_OPTIONS} --expose-gc` });
}

async function holdUntilInputEnds(folder, claimant) {
  const work = `setTimeout(() => { gc(); setTimeout(() => console.log("owner")); }); process.stdin.resume();`;
  const owner = startOwner(folder, claimant, work);
  expect(await owner.nextLine()).toBe("owner");
  return owner;
}

test("a second writer is refused without a wait, by the name and process of a long-running owner", async () => {
  const folder = scratchFolder();
  const { pid } = await holdUntilInputEnds(folder, WINDOW);
  const busy = refusal("workspace_busy", new RegExp(`the Bureau window \\(process ${pid}\\)`));
  await expect(claimOwnership(folder, COMMAND, FOREVER)).rejects.toThrow(busy);
  expect(await tryClaimOwnership(folder, COMMAND)).toBeNull();
});

test("a killed owner leaves the workspace free, and is not named again", async () => {
  const folder = scratchFolder();
  await (await holdUntilInputEnds(folder, WINDOW)).kill();
  const ownership = await claimOwnership(folder, COMMAND, 0);
  await expect(claimOwnership(folder, WINDOW, 0)).rejects.toThrow(refusal("workspace_busy", /bureau quote/));
  ownership.release();
});

test("a command queues behind another, and gives up by name when the wait is over", async () => {
  const folder = scratchFolder();
  const owner = await holdUntilInputEnds(folder, COMMAND);
  const queued = claimOwnership(folder, COMMAND, FOREVER);
  await expect(claimOwnership(folder, COMMAND, 60)).rejects.toThrow(
    refusal("workspace_busy", /bureau quote/),
  );
  owner.stdin.end();
  (await queued).release();
});

test("a refused claim or a second release in the owner's process does not free the workspace", async () => {
  const folder = scratchFolder();
  const earlier = await claimOwnership(folder, COMMAND);
  earlier.release();
  const ownership = await claimOwnership(folder, WINDOW);
  earlier.release();
  expect(await tryClaimOwnership(folder, COMMAND)).toBeNull();
  const other = startScript(`import { tryClaimOwnership } from ${source("main/workspace/ownership.ts")};
    console.log(await tryClaimOwnership(${JSON.stringify(folder)}, ${JSON.stringify(COMMAND)}));`);
  expect(await other.nextLine()).toContain("null");
  ownership.release();
});

test("commands started together take turns", async () => {
  const folder = scratchFolder();
  const tally = join(folder, "tally");
  writeFileSync(tally, "");
  const work = `const fs = await import("node:fs");
    const seen = fs.readFileSync(${JSON.stringify(tally)}, "utf8");
    setTimeout(() => fs.writeFileSync(${JSON.stringify(tally)}, seen + "I"), 100);`;
  await Promise.all([1, 2, 3, 4, 5].map(() => startOwner(folder, COMMAND, work).ended));
  expect(readFileSync(tally, "utf8")).toBe("IIIII");
});
