import type { Entry } from "./checks.ts";

const customer =
  (search, tab) =>
  async ({ desk }) =>
    `/customers/${(await desk.call("customers.list", { search })).customers[0].id}/${tab}`;
const fromDossier = (route) => route.replace(/[^/]+$/, "dossier");

export const COMPLIANCE: Entry[] = [
  { name: "customers", route: "/customers", shows: "David Sample" },
  {
    name: "customer's addresses",
    route: customer("David Sample", "addresses"),
    from: fromDossier,
    shows: (page) => page.getByRole("heading", { level: 2, name: /address/i }),
  },
];
