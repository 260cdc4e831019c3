import type { Entry } from "./checks.ts";

export const OPERATOR: Entry[] = [
  // Its orders are loaded with the window, so opening it waits for nothing.
  { name: "board", route: "/", shows: "In flight", states: ["offline"] },
  {
    name: "track an order",
    route: "/",
    open: ({ page }) => page.getByRole("button", { name: "Track an order" }).click(),
    shows: (page) => page.getByRole("dialog"),
  },
  {
    name: "order",
    route: async ({ desk }) => `/orders/${(await desk.call("orders.list", { limit: 1 })).orders[0].id}`,
    shows: "Timeline",
  },
];
