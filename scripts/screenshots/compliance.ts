import type { Picture } from "../screenshots.ts";

export const compliance: Picture[] = [
  { name: "customers", shows: /Sample/, open: ({ goTo }) => goTo("Customers") },
];
