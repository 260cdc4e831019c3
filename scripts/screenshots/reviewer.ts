import type { Picture } from "../screenshots.ts";

const BUNDLE_PASSPHRASE = "a sample passphrase";

export const reviewer: Picture[] = [
  {
    name: "history",
    shows: "Amount at least",
    isDark: true,
    async open({ page, goTo }) {
      await goTo("History");
      await page.getByRole("button", { name: "More filters" }).click();
    },
  },
  {
    name: "reports",
    shows: "Volume by day",
    open: ({ page }) => page.getByRole("link", { name: "Reports" }).click(),
  },
  {
    name: "audit",
    shows: "The chain is intact",
    async open({ page }) {
      await page.getByRole("link", { name: "Audit" }).click();
      await page.getByRole("button", { name: "Verify", exact: true }).click();
    },
  },
  {
    name: "bundle",
    shows: "Timeline",
    async open({ page, call }) {
      const { file } = await call("bundles.create", { desk: "Sample desk", passphrase: BUNDLE_PASSPHRASE });
      await call("bundles.open", { fileId: file.id, passphrase: BUNDLE_PASSPHRASE });
      await page.getByText("Review bundle, read only").waitFor();
      await page.getByRole("link", { name: "Orders" }).click();
      await page.getByText("Sample: invoice 1042").click();
    },
  },
];
