import type { Page } from "@playwright/test";
import type { Picture } from "../screenshots.ts";

const press = (page: Page, name: string) => page.getByRole("button", { name }).click();

export const operator: Picture[] = [
  { name: "board", shows: "In flight" },
  { name: "new-order", shows: /\d of \d quoted/, open: ({ goTo }) => goTo("New order") },
  {
    name: "order",
    shows: "Pay the deposit",
    isDark: true,
    async open({ page }) {
      await press(page, "Use a sample address");
      await page.getByLabel("Reference").fill("Sample: invoice 1063");
      await press(page, "Review order");
      await press(page, "Place order");
    },
  },
  {
    name: "order-paid-short",
    shows: "Timeline",
    async open({ page, goTo }) {
      await goTo("Board");
      await page.getByText("Sample: paid short").click();
    },
  },
  {
    name: "portfolio",
    shows: "Total value",
    async open({ page, goTo }) {
      await goTo("Customers");
      await page.getByText("David Sample").first().click();
      await page.getByRole("link", { name: "Portfolio" }).click();
    },
  },
];
