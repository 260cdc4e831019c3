import type { Entry } from "./checks.ts";

export const REVIEWER: Entry[] = [
  { name: "history", route: "/history", shows: /Sample:/ },
  { name: "connections", route: "/settings/connections", shows: "Coinify" },
];
