// `npm run test:install`: runs the commands of docs/installing.md. The git URL gives the last commit, not unsaved work.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, test } from "node:test";
import { root } from "../../scripts/checkout.js";
import { serveBureau } from "../support/command.ts";
import { userWithNode20 } from "./user.ts";

const page = readFileSync(join(root, "docs/installing.md"), "utf8");

/** The sh blocks of one section of the page. */
function commandsUnder(heading) {
  const section = page.split(/^## /m).find((text) => text.startsWith(`${heading}\n`)) ?? "";
  const blocks = [...section.matchAll(/^```sh\n(.*?)^```/gms)].map(([, commands]) => commands);
  assert.notEqual(blocks.length, 0, `docs/installing.md has no commands under "${heading}"`);
  return blocks;
}

function newUser(context) {
  const home = mkdtempSync(join(tmpdir(), "bureau-install-"));
  context.after(() => rmSync(home, { recursive: true, force: true }));
  return userWithNode20(home);
}

async function fetchText(url) {
  const response = await fetch(url);
  assert.equal(response.status, 200, String(url));
  return response.text();
}

async function useBureau({ run, env, folder }) {
  assert.match(await run("node --version"), /^v20\./);
  const [firstOrder, serve] = commandsUnder("First commands");
  await run(firstOrder);
  const { orders } = JSON.parse(await run("bureau order list --limit 1 --json"));
  assert.partialDeepStrictEqual(orders, [{ reference: "First order", status: "awaiting_deposit" }]);
  assert.match(readFileSync(join(folder, "report.pdf"), "latin1"), /^%PDF-.*DejaVuSans/s);

  const server = await serveBureau({ program: ["bash", "-c", `exec ${serve}`], env }, []);
  try {
    const html = await fetchText(server.url);
    assert.match(html, /<title>Bureau<\/title>/);
    const [, script] = /<script[^>]* src="([^"]+)"/.exec(html);
    assert.doesNotMatch(await fetchText(new URL(script, server.url)), /^\s*(<|$)/);
  } finally {
    await server.stop();
  }
}

describe("under Node 20, with no compiler", { concurrency: true }, () => {
  test("Bureau installs from its package, which holds no sources, and works", async (context) => {
    const user = newUser(context);
    await user.run(commandsUnder("From a package").join(""));
    const held = (await user.run("tar -tzf bureau-*.tgz")).trim().split("\n");
    const expected = /^package\/(bin\/|out\/|resources\/[^/]+\.png$|package\.json$|README\.md$)/;
    assert.deepEqual(
      held.filter((path) => !expected.test(path)),
      [],
    );
    await useBureau(user);
  });

  test("Bureau installs from a git URL, and works", async (context) => {
    const user = newUser(context);
    await user.run(commandsUnder("From a git URL").join(""));
    // Only the command: its folder also holds Node 24, which would spare the launcher its work.
    symlinkSync(join(user.folder, "node_modules/.bin/bureau"), join(user.bin, "bureau"));
    await useBureau(user);
  });
});
