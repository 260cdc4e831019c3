// `npm run screenshots`: the pictures of the README and the guides, from a fresh practice desk.
import { fileURLToPath } from "node:url";
import { inBrowser } from "../bench/support/browser.ts";
import { bureau } from "../test/support/command.ts";

const SETTLE_MS = 1_500;

await inBrowser(
  async (data) => void (await bureau(["init", "--practice"], { data })),
  async (page) => {
    const goTo = (screen) => page.getByRole("navigation").getByRole("link", { name: screen }).first().click();
    async function save(name, shows) {
      await page.getByRole("main").getByText(shows).first().waitFor();
      await page.mouse.move(0, 0);
      await page.waitForTimeout(SETTLE_MS);
      await page.screenshot({ path: fileURLToPath(new URL(`../docs/images/${name}.png`, import.meta.url)) });
    }

    await page.setViewportSize({ width: 1280, height: 720 });
    await save("board", "In flight");
    await goTo("New order");
    await save("new-order", /\d of \d quoted/);
    await goTo("Customers");
    await save("customers", /Sample/);
    await page.emulateMedia({ colorScheme: "dark" });
    await goTo("History");
    await save("history", /Sample:/);
    await page.getByText("Sample: invoice 1057").click();
    await save("order", "Timeline");
    return [];
  },
);
