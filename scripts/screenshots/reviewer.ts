import type { Picture } from "../screenshots.ts";

export const reviewer: Picture[] = [
  { name: "history", shows: /Sample:/, isDark: true, open: ({ goTo }) => goTo("History") },
];
