import { BureauError } from "../../../shared/errors.ts";
import { LIMITS } from "../../../shared/limits.ts";
import { describePeriod } from "../../../shared/period.ts";
import { describeScope, filledTables } from "../../../shared/period-tables.ts";
import { writeFile } from "../../files/streams.ts";
import type { Job } from "../../jobs/job.ts";
import { createSheet, type Imprint, minuteOf } from "../../printing/sheet.ts";
import { computeReport, type ReportRequest } from "../reports/report.ts";

export async function drawReport(
  { printedAt, printedBy, sink, ...request }: ReportRequest & Imprint,
  job: Job,
): Promise<void> {
  const { isPractice } = request;
  const report = computeReport(request, job);
  const tables = filledTables(report);
  if (tables.reduce((rows, table) => rows + table.rows.length, 0) > LIMITS.printedRows) {
    const most = LIMITS.printedRows.toLocaleString("en");
    throw new BureauError(
      "too_large",
      `This report has over ${most} rows, too many to print. Choose a shorter period.`,
    );
  }
  const title = `${isPractice ? "Practice report" : "Report"}: ${describePeriod(report.period)}`;
  const sheet = createSheet(title);
  const caveat = isPractice ? " The providers are simulated, and no real money moved." : "";
  sheet.chapter(title, `${describeScope(report)}${caveat} Printed by ${printedBy}.`);
  for (const [index, table] of tables.entries()) {
    job.progress("Drawing pages", index, tables.length);
    sheet.table(table);
  }
  await writeFile(sink, sheet.finish(`${title} · Printed ${minuteOf(printedAt)}`));
}
