import type { Migration } from "../migration.ts";
import { workspace } from "./001-workspace.ts";
import { orders } from "./002-orders.ts";
import { lines } from "./003-lines.ts";
import { customers } from "./004-customers.ts";
import { accounts } from "./005-accounts.ts";
import { signals } from "./006-signals.ts";
import { lists } from "./007-lists.ts";
import { staff } from "./008-staff.ts";
import { approvals } from "./009-approvals.ts";
import { screening } from "./010-screening.ts";

/** In rising order of version. */
export const MIGRATIONS: readonly Migration[] = [
  workspace,
  orders,
  lines,
  customers,
  accounts,
  signals,
  lists,
  staff,
  approvals,
  screening,
];
