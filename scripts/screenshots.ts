// `npm run screenshots [-- GUIDE…]`: the pictures in docs/images, each guide's from a fresh practice desk.
import { mkdtempSync, rmSync } from "node:fs";
import { homedir, tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium, type Page } from "@playwright/test";
import { CHROMIUM_FLAGS } from "../test/e2e/fixtures.ts";
import { serveBureau } from "../test/support/command.ts";
import { chromiumBinary } from "./browsers.js";
import { buildIfStale } from "./checkout.js";
import { compliance } from "./screenshots/compliance.ts";
import { operator } from "./screenshots/operator.ts";
import { reviewer } from "./screenshots/reviewer.ts";

export interface Picture {
  /** Saved as docs/images/NAME.png. */
  name: string;
  /** Text that is on the screen once it is ready. */
  shows: string | RegExp;
  isDark?: boolean;
  /** Starts where the picture before it left the console. */
  open?(stage: Stage): Promise<unknown>;
}

interface Stage {
  page: Page;
  /** Follows a link of the side bar. */
  goTo(screen: string): Promise<void>;
  call(name: string, input?: object): Promise<unknown>;
}

const GUIDES: Record<string, Picture[]> = { operator, compliance, reviewer };
const SETTLE_MS = 1_500;
const fromHere = (path: string) => fileURLToPath(new URL(path, import.meta.url));
const PROGRAM = [
  process.execPath,
  `--import=${new URL("./screenshots/sample-account.js", import.meta.url).href}`,
  fromHere("../src/main/hosts/cli/main.ts"),
];

function stageOf(page: Page, url: string): Stage {
  return {
    page,
    goTo: (screen) => page.getByRole("navigation").getByRole("link", { name: screen }).first().click(),
    async call(name, input = {}) {
      const response = await fetch(`${url}call`, { method: "POST", body: JSON.stringify({ name, input }) });
      const result = await response.json();
      if (!result.ok) throw new Error(`${name} failed: ${result.error.message}`);
      return result.value;
    },
  };
}

async function refuseMachineDetails(page: Page, name: string): Promise<void> {
  const typed = await page
    .locator("input, textarea")
    .evaluateAll((fields) => fields.map(({ value }) => value));
  const words = [await page.innerText("body"), ...typed].join(" ").split(/\s+/);
  const folders = [tmpdir(), homedir(), fromHere("..")];
  const found = words.find((word) => word === userInfo().username || folders.some((at) => word.includes(at)));
  if (found) throw new Error(`The picture "${name}" would show "${found}", which belongs to this computer.`);
}

async function take({ name, shows, isDark, open }: Picture, stage: Stage): Promise<void> {
  const { page } = stage;
  await page.emulateMedia({ colorScheme: isDark ? "dark" : "light" });
  await open?.(stage);
  await page.getByText(shows).filter({ visible: true }).first().waitFor();
  await page.mouse.move(0, 0);
  await page.waitForTimeout(SETTLE_MS);
  await refuseMachineDetails(page, name);
  await page.screenshot({ path: fromHere(`../docs/images/${name}.png`) });
  console.log(`docs/images/${name}.png`);
}

async function illustrate(pictures: Picture[], executablePath: string): Promise<void> {
  await using cleanUp = new AsyncDisposableStack();
  const data = mkdtempSync(join(tmpdir(), "bureau-pictures-"));
  cleanUp.defer(() => rmSync(data, { recursive: true, force: true }));
  const server = await serveBureau({ data, program: PROGRAM });
  cleanUp.defer(() => server.stop());
  const browser = cleanUp.use(await chromium.launch({ executablePath, args: CHROMIUM_FLAGS }));
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, timezoneId: "UTC" });
  const stage = stageOf(page, server.url);
  await stage.call("workspace.create", { kind: "practice" });
  await page.goto(server.url);
  for (const picture of pictures) await take(picture, stage);
}

function fail(sentence: string): never {
  console.error(sentence);
  process.exit(1);
}

const asked = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(GUIDES);
const unknown = asked.find((guide) => !Object.hasOwn(GUIDES, guide));
if (unknown) fail(`There is no guide "${unknown}". Choose from: ${Object.keys(GUIDES).join(", ")}.`);
const executablePath =
  chromiumBinary(chromium.executablePath()) ??
  fail("The pictures need Chromium. Put `chromium` on PATH, or set BUREAU_CHROMIUM.");
buildIfStale();
for (const guide of asked) await illustrate(GUIDES[guide], executablePath);
