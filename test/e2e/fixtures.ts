import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test as base, chromium, expect } from "@playwright/test";
import { chromiumBinary } from "../../scripts/browsers.js";
import { serveBureau } from "../support/command.ts";

export { expect };

const executablePath = chromiumBinary(chromium.executablePath());
const NO_CHROMIUM =
  "needs Chromium: put `chromium` on PATH, set BUREAU_CHROMIUM, or run `npx playwright install chromium`";
// biome-ignore format: a list of names reads best on few lines
const DISABLED_FEATURES = [
  // Each new window would draw its address bar's pop-ups as web pages, for two processor seconds a test.
  "WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "PreloadTopChromeWebUI", "InitialWebUI",
  "SpareRendererForSitePerProcess",
  // Playwright's own, since Chromium heeds only the last such list.
  "AimEnabled", "AvoidCorsURLLoaderRestartOnRedirect", "AvoidUnnecessaryBeforeUnloadCheckSync",
  "DestroyProfileOnBrowserClose", "HttpsFirstBalancedModeAutoEnable", "HttpsUpgrades", "LensOverlay", "MediaRouter",
  "NetworkTimeServiceQuerying", "OptimizationHints", "PaintHolding", "PreconnectToSearch",
  "SuppressFullscreenFromUnfocusedView", "TcpPortRandomizationWin", "ThirdPartyStoragePartitioning",
];
export const CHROMIUM_FLAGS = [
  `--disable-features=${DISABLED_FEATURES.join(",")}`,
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];
/** What Chromium logs while the server is away. */
export const LINK_ERRORS = /net::ERR_(CONNECTION_|INCOMPLETE_CHUNKED_ENCODING|EMPTY_RESPONSE)/;

/** Skips the test, and says why on the terminal: the list reporter shows no reasons. */
export function skipUnless(isPresent, reason) {
  if (!isPresent) console.log(`Skipped: ${reason}`);
  base.skip(!isPresent, reason);
}

async function callDesk(url, name, input) {
  const response = await fetch(`${url}call`, { method: "POST", body: JSON.stringify({ name, input }) });
  const result = await response.json();
  if (!result.ok) throw new Error(`${name} failed: ${result.error.message}`);
  return result.value;
}

/** Collects what no test should cause, in any tab. */
async function watchForFaults(context) {
  const faults = [];
  context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  context.on("weberror", (error) => faults.push(`Uncaught: ${error.error().stack}`));
  context.on("request", (request) => {
    if (!/^(data:|blob:|http:\/\/127\.0\.0\.1:)/.test(request.url()))
      faults.push(`Left loopback: ${request.url()}`);
  });
  await context.addInitScript(() =>
    addEventListener("securitypolicyviolation", ({ violatedDirective, blockedURI }) =>
      console.error(`Content policy: ${violatedDirective} blocked ${blockedURI}`),
    ),
  );
  return faults;
}

/** `page` arrives open on a console of its own. Set the options with `test.use`. */
export const test = base.extend({
  /** "practice" or "live" makes that workspace first. With null the console opens on its first run. */
  workspace: [null, { option: true }],
  /** Starts this instead of the `bureau` command. */
  program: [undefined, { option: true }],
  /** Matches the console errors that the test causes on purpose. */
  expectedErrors: [null, { option: true }],

  launchOptions: [
    { executablePath, args: CHROMIUM_FLAGS },
    { scope: "worker", option: true },
  ],
  browser: [
    async ({ launchOptions }, use) => {
      const browser = executablePath ? await chromium.launch(launchOptions) : null;
      await use(browser);
      await browser?.close();
    },
    { scope: "worker" },
  ],
  needsChromium: [
    async ({ browser }, use) => {
      if (!browser && process.env.BUREAU_NO_SKIPS) throw new Error(`This test ${NO_CHROMIUM}`);
      skipUnless(browser, NO_CHROMIUM);
      await use();
    },
    { auto: true },
  ],

  /** `{ url, data, call(name, input), stop(), start() }`. After `start`, `url` is a new one. */
  desk: async ({ workspace, program }, use) => {
    let server;
    const desk = {
      url: "",
      data: mkdtempSync(join(tmpdir(), "bureau-e2e-")),
      call: (name, input = {}) => callDesk(desk.url, name, input),
      stop: () => server?.stop(),
      async start() {
        server = await serveBureau({ data: desk.data, program });
        desk.url = server.url;
      },
    };
    try {
      await desk.start();
      if (workspace) await desk.call("workspace.create", { kind: workspace });
      await use(desk);
    } finally {
      const ended = await desk.stop();
      rmSync(desk.data, { recursive: true, force: true });
      expect.soft(ended?.status, `the exit status of bureau serve, which wrote: ${ended?.stderr}`).toBe(0);
    }
  },

  page: async ({ desk, context, page, expectedErrors }, use) => {
    const faults = await watchForFaults(context);
    await page.goto(desk.url);
    await use(page);
    expect(faults.filter((fault) => !expectedErrors?.test(fault))).toEqual([]);
  },
});
