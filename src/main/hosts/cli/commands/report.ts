import type { Command } from "commander";
import { describePeriod, type Period } from "../../../../shared/period.ts";
import { describeScope, filledTables, type ReportTable } from "../../../../shared/period-tables.ts";
import { withPeriodOptions } from "../order-filter.ts";
import { perform } from "../session.ts";
import { table } from "../table.ts";

function linesOf({ title, note, columns, rows }: ReportTable): string[] {
  const cells = columns.map(({ title: heading, isFigure }, index) => ({
    title: heading,
    cell: (row: string[]) => row[index] ?? null,
    ...(isFigure && { align: "right" as const }),
  }));
  return ["", title, note, ...table(rows, cells)];
}

function report({ pdf, ...period }: Period & { pdf?: string }, command: Command): Promise<void> {
  return perform(command, "read", async ({ ask, files }) => {
    if (pdf !== undefined) {
      await files.saveAs((await ask("history.printReport", period)).id, pdf);
      return { json: { file: pdf }, lines: [`Saved the report as ${pdf}`] };
    }
    const figures = await ask("history.report", period);
    return {
      json: figures,
      lines: [describePeriod(period), describeScope(figures), ...filledTables(figures).flatMap(linesOf)],
    };
  });
}

export function addReportCommand(program: Command): void {
  withPeriodOptions(
    program.command("report").description("volume, fees and providers' records over a period"),
  )
    .option("--pdf <file>", "print it to this file")
    .action(report);
}
