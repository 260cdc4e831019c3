import { join } from "node:path";
import type { Locator, Page } from "@playwright/test";
import axe from "axe-core";
import { layoutFaults } from "./layout.ts";
import { installProbe } from "./probe.ts";

type State = "loading" | "error" | "offline";
interface Console {
  page: Page;
  desk: { call(name: string, input?: object): Promise<unknown> };
}

/** A screen, a tab or a dialog. It must not count on the entries before it, since SWEEP may leave them out. */
export interface Entry {
  name: string;
  /** Where it is. A function may first make or find what the route names. */
  route?: string | ((console: Console) => Promise<string>);
  /** What a person then does to see it. The sweep closes dialogs and menus afterwards. */
  open?(console: Console): Promise<unknown>;
  /** Words that are there only once it has loaded. */
  shows: string | RegExp | ((page: Page) => Locator);
  /** For a tab: the route of another tab, so that its own calls are held and failed, not its parent's. */
  from?: string | ((route: string) => string);
  /** All three for an entry without `open`, and none for one with it, unless they are named here. */
  states?: readonly State[];
}

const DESKTOP = { width: 1280, height: 720 };
const ZOOMED = { width: 640, height: 360 };
const NO_SCREEN = "/nowhere";
const COLOUR_RULES = ["color-contrast", "link-in-text-block"];
const STEP_TIMEOUT_MS = 20_000;
const MOST_RETRIES = 8;
const MOST_OF_A_KIND = 6;

const retryButton = (page) => page.getByRole("main").getByRole("button", { name: "Try again" }).first();
const setCalls = (page, mode) => page.evaluate((mode) => probe.setCalls(mode), mode);

async function rest(page) {
  if (!(await page.evaluate(() => probe.rest()))) throw new Error("it never stops loading");
}

async function goTo(page, route) {
  await page.evaluate((route) => location.assign(`#${route}`), route);
  await rest(page);
}

function shown(page, { shows }) {
  const found =
    typeof shows === "function"
      ? shows(page)
      : page.locator("main, [role=dialog], [role=menu]").getByText(shows);
  return found.filter({ visible: true }).first();
}

/** What axe finds in the top dialog, or else in the window. */
async function axeFaults(page, rules = undefined) {
  if (await page.evaluate(() => !window.axe)) await page.evaluate(axe.source);
  return page.evaluate(async (runOnly) => {
    const within = [...document.querySelectorAll("[aria-modal=true]")].at(-1) ?? document;
    const options = { resultTypes: ["violations"], preload: false, iframes: false, selectors: false };
    const { violations } = await axe.run(within, runOnly ? { ...options, runOnly } : options);
    return violations.flatMap(({ id, nodes }) =>
      nodes.map(({ html, any }) => `${id}: ${html.slice(0, 200)} ${any[0]?.message ?? ""}`),
    );
  }, rules);
}

async function loadingFaults(page) {
  if ((await page.evaluate(() => probe.heldCalls())) === 0) return [];
  const main = page.getByRole("main");
  if (await main.locator("[data-empty]").count()) return ["it claims to be empty before it knows"];
  const signs = main.locator("[data-awaits], [aria-busy=true], .mantine-Loader-root, .mantine-Skeleton-root");
  return (await signs.count()) ? [] : ["nothing says that it is loading"];
}

async function errorFaults(page, entry) {
  const retry = retryButton(page);
  if (!(await retry.count())) return ['no notice offers "Try again"'];
  await setCalls(page, "pass");
  for (let retries = 0; retries < MOST_RETRIES && (await retry.count()); retries++) {
    await retry.dispatchEvent("click");
    await rest(page);
  }
  if (await retry.count()) return ['"Try again" does not clear the notice'];
  return shown(page, entry)
    .waitFor()
    .then(
      () => [],
      () => ['"Try again" does not bring the screen back'],
    );
}

/** One visit serves all three states: its calls are held, then fail, then the link goes and comes back. */
async function visitInStates(page, entry, route, note) {
  const { from = NO_SCREEN } = entry;
  await goTo(page, typeof from === "function" ? from(route) : from);
  await setCalls(page, "hold");
  await goTo(page, route);
  const makesCalls = (await page.evaluate(() => probe.heldCalls())) > 0;
  await note("loading", () => loadingFaults(page));
  await setCalls(page, "fail");
  await rest(page);
  if (makesCalls) await note("error", () => errorFaults(page, entry));
  const wasShown = await shown(page, entry).count();
  await setCalls(page, "offline");
  await page.getByText("lost its link to Bureau").waitFor();
  await note("offline", async () =>
    wasShown && !(await shown(page, entry).count()) ? ["it drops what it was showing"] : [],
  );
  await setCalls(page, "pass");
  await page.getByText("lost its link to Bureau").waitFor({ state: "detached" });
  await rest(page);
  await note("offline", async () => ((await retryButton(page).count()) ? ["an error outlasts it"] : []), {
    isPictured: false,
  });
}

async function changeScheme(page, colorScheme) {
  await page.emulateMedia({ colorScheme });
  await page.locator(`html[data-mantine-color-scheme=${colorScheme}]`).waitFor({ state: "attached" });
  await rest(page);
}

async function inspect(page, note) {
  await note("light", () => axeFaults(page));
  await note("1280×720", () => page.evaluate(layoutFaults), { isPictured: false });
  await changeScheme(page, "dark");
  await note("dark", () => axeFaults(page, COLOUR_RULES));
  await page.setViewportSize(ZOOMED);
  await changeScheme(page, "light");
  await note("zoomed", () => page.evaluate(layoutFaults));
}

async function tidyUp(page) {
  await setCalls(page, "pass");
  await page.setViewportSize(DESKTOP);
  await page.emulateMedia({ colorScheme: "light" });
  const overlay = page.locator("[aria-modal=true], [role=menu]").filter({ visible: true });
  for (let presses = 0; presses < MOST_RETRIES && (await overlay.count()); presses++) {
    await page.keyboard.press("Escape");
    await rest(page);
  }
}

async function entryFaults({ page, desk }, entry, pictureFolder) {
  const faults = [];
  const states = entry.states ?? (entry.open ? [] : ["loading", "error", "offline"]);
  async function note(aspect, check, { isPictured = true } = {}) {
    const file = `${entry.name}-${aspect}.png`.toLowerCase().replace(/[^a-z0-9.]+/g, "-");
    if (pictureFolder && isPictured) await page.screenshot({ path: join(pictureFolder, file) });
    const found = await check();
    const more = found.length > MOST_OF_A_KIND ? [`and ${found.length - MOST_OF_A_KIND} more`] : [];
    for (const fault of [...found.slice(0, MOST_OF_A_KIND), ...more])
      faults.push(`${entry.name} (${aspect}): ${fault}`);
  }
  try {
    const route = typeof entry.route === "function" ? await entry.route({ page, desk }) : entry.route;
    const noteState = (state, ...check) => states.includes(state) && note(state, ...check);
    if (route && states.length > 0) await visitInStates(page, entry, route, noteState);
    else if (route) await goTo(page, route);
    await entry.open?.({ page, desk });
    await shown(page, entry).waitFor();
    await page.mouse.move(0, 0);
    await rest(page);
    await inspect(page, note);
  } catch (error) {
    await note("not reached", () => [error.message.split("\n").slice(0, 3).join(" ")]);
  }
  await tidyUp(page);
  return faults;
}

/** Visits every entry in one console, and gives all their faults at once. */
export async function sweep(
  { page, desk },
  entries: readonly Entry[],
  pictureFolder = undefined,
): Promise<string[]> {
  page.setDefaultTimeout(STEP_TIMEOUT_MS);
  await page.setViewportSize(DESKTOP);
  await page.emulateMedia({ colorScheme: "light", reducedMotion: "reduce" });
  await page.getByRole("heading", { level: 1 }).waitFor();
  await page.evaluate(installProbe);
  const faults = [];
  for (const entry of entries) faults.push(...(await entryFaults({ page, desk }, entry, pictureFolder)));
  return faults;
}
