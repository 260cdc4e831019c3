import type { Order } from "../../../shared/orders.ts";
import type { Day } from "../../../shared/period.ts";
import type { PeriodReport } from "../../../shared/period-report.ts";

interface ReportedOrder {
  order: Order;
  day: Day;
  /** By name. */
  provider: string;
  /** It completed, and not with a sandbox's test money. */
  isSettled: boolean;
}

/** Sees each order of the period once, newest first, and then gives its fields of the report. */
export interface ReportPart<Field extends keyof PeriodReport> {
  add(reported: ReportedOrder): void;
  finish(): Pick<PeriodReport, Field>;
}
