import type { Picture } from "../screenshots.ts";

export const operator: Picture[] = [
  { name: "board", shows: "In flight" },
  { name: "new-order", shows: /\d of \d quoted/, open: ({ goTo }) => goTo("New order") },
  {
    name: "order",
    shows: "Timeline",
    isDark: true,
    async open({ page, goTo }) {
      await goTo("History");
      await page.getByText("Sample: invoice 1057").click();
    },
  },
];
