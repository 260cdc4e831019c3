import type { backOfficeCalls } from "../../shared/contract/back-office/index.ts";
import type { Handlers } from "../workspace/context.ts";
import { backOfficeAt, backOfficeConnections } from "./areas.ts";
import { marketHandlers } from "./markets.ts";
import { searchHandlers } from "./search.ts";

/** Each area's handlers are in a file of their own, and take one line here. */
export const backOfficeHandlers: Handlers<keyof typeof backOfficeCalls> = {
  ...marketHandlers,
  ...searchHandlers,
  "backOffice.connections": ({ db }, { customerId }) => ({
    connections: backOfficeConnections(db, customerId),
  }),
  "backOffice.assets": async (context, { connection }) => ({
    assets: await (await backOfficeAt(context, connection)).assets(),
  }),
};
