import { dayAt, type Period } from "../../../shared/period.ts";
import type { PeriodReport } from "../../../shared/period-report.ts";
import type { Job } from "../../jobs/job.ts";
import { comparisonOf } from "../../orders/detail.ts";
import { countOrders, walkOrders } from "../listing.ts";
import { outcomePart } from "./outcomes.ts";
import { passedOverPart } from "./passed-over.ts";
import { feePart, quotedPart, volumePart } from "./sums.ts";

export interface ReportRequest {
  period: Period;
  /** On a practice desk every figure is labelled as practice, so none is left out for it. */
  isPractice: boolean;
  /** Passed in, so that the worker loads no provider's client. */
  providers: { id: string; name: string; testMoneyStatus?: string }[];
}

export function computeReport({ period, isPractice, providers }: ReportRequest, job: Job): PeriodReport {
  const db = job.openDatabase({ readonly: true });
  const [volume, fees, quoted, outcomes] = [volumePart(), feePart(), quotedPart(), outcomePart()];
  const choices = passedOverPart((orderId) => comparisonOf(db, orderId));
  const total = countOrders(db, period);
  const counts = { orders: 0, settled: 0, practiceLeftOut: 0 };
  for (const order of walkOrders(db, period)) {
    job.progress("Adding up orders", counts.orders + counts.practiceLeftOut, total);
    if (order.fromPractice && !isPractice) {
      counts.practiceLeftOut++;
      continue;
    }
    counts.orders++;
    const known = providers.find(({ id }) => id === order.provider);
    const isSettled = order.status === "completed" && order.providerStatus !== known?.testMoneyStatus;
    if (isSettled) counts.settled++;
    const day = dayAt(Date.parse(order.createdAt), period.timeZone ?? "UTC");
    const reported = { order, day, provider: known?.name ?? order.provider, isSettled };
    for (const part of [volume, fees, quoted, outcomes, choices]) part.add(reported);
  }
  return {
    period,
    ...counts,
    ...volume.finish(),
    ...fees.finish(),
    ...quoted.finish(),
    ...outcomes.finish(),
    ...choices.finish(),
  };
}
