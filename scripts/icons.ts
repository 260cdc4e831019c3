// `npm run icons`: renders the drawings in resources/drawings as the pictures that Electron and the installers take.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { CHROMIUM_FLAGS } from "../test/e2e/fixtures.ts";
import { chromiumBinary } from "./browsers.js";
import { root } from "./checkout.js";

const PICTURES = [
  { name: "icon", sizePx: 1024 },
  { name: "tray", sizePx: 16 },
  { name: "tray@2x", sizePx: 32 },
  { name: "trayTemplate", sizePx: 16 },
  { name: "trayTemplate@2x", sizePx: 32 },
  { name: "badge", sizePx: 32 },
];

const executablePath = chromiumBinary(chromium.executablePath());
if (!executablePath) throw new Error("This needs Chromium. Put `chromium` on PATH, or set BUREAU_CHROMIUM.");
await using browser = await chromium.launch({ executablePath, args: CHROMIUM_FLAGS });
const page = await browser.newPage();
for (const { name, sizePx } of PICTURES) {
  const drawing = readFileSync(join(root, "resources/drawings", `${name.replace("@2x", "")}.svg`), "utf8");
  await page.setViewportSize({ width: sizePx, height: sizePx });
  await page.setContent(`<style>body { margin: 0 } svg { display: block }</style>${drawing}`);
  await page.screenshot({ path: join(root, "resources", `${name}.png`), omitBackground: true });
}
