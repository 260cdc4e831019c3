import type { CallOutput } from "../../shared/contract/index.ts";
import type { Database } from "../store/database.ts";
import { distinctValues } from "../store/distinct.ts";

/** From the orders themselves, so that a removed connection and a former operator can still be chosen. */
export function listChoices(db: Database): CallOutput<"history.choices"> {
  const valuesOf = (column: string) => distinctValues(db, "orders", column);
  return {
    providers: valuesOf("provider"),
    connections: valuesOf("connection"),
    operators: valuesOf("operator"),
    assets: [...new Set([...valuesOf("send_asset"), ...valuesOf("receive_asset")])].sort(),
  };
}
