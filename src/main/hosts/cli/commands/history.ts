import { extname } from "node:path";
import { type Command, Option } from "commander";
import {
  type ExportFormat,
  exportFormatSchema,
  type ReadingChoices,
  readingChoicesSchema,
} from "../../../../shared/contract/history-files.ts";
import { describeOrderCount } from "../../../../shared/orders.ts";
import { wholeNumber } from "../options.ts";
import { filterFrom, withFilterOptions } from "../order-filter.ts";
import { perform } from "../session.ts";

interface ExportOptions {
  format?: ExportFormat;
  out: string;
  limit?: number;
}

function exportOrders(options: ExportOptions, command: Command): Promise<void> {
  const { out, limit } = options;
  const format = options.format ?? exportFormatSchema.safeParse(extname(out).slice(1).toLowerCase()).data;
  if (!format) command.error("Give --format csv, xlsx or json.");
  const filter = filterFrom(options);
  return perform(command, "read", async ({ ask, files }) => {
    const { file, exported } = await ask("history.export", { format, filter, limit });
    await files.saveAs(file.id, out);
    return {
      json: { exported, file: out, format },
      lines: [`Saved ${describeOrderCount(exported)} as ${out}.`],
    };
  });
}

function importOrders(path: string, choices: ReadingChoices, command: Command): Promise<void> {
  return perform(command, "write", async ({ ask, files }) => {
    const { id: fileId } = await files.offer(path);
    const { imported, skipped, warnings } = await ask("history.import", { ...choices, fileId });
    const others =
      skipped > 0 ? ` Skipped ${describeOrderCount(skipped)} that the workspace has already.` : "";
    return {
      json: { imported, skipped },
      lines: [`Imported ${describeOrderCount(imported)}.${others}`],
      warnings,
    };
  });
}

export function addHistoryCommands(program: Command): void {
  const history = program.command("history").description("take the order history out and in");
  withFilterOptions(
    history
      .command("export")
      .description("save the orders as a file")
      .addOption(
        new Option("--format <format>", "(default: by the file's name)").choices(exportFormatSchema.options),
      )
      .requiredOption("--out <file>", "where to save it"),
  )
    .option("--limit <count>", "at most this many", wholeNumber(1, Number.MAX_SAFE_INTEGER))
    .action(exportOrders);
  const { dateOrder, decimalMark } = readingChoicesSchema.shape;
  history
    .command("import")
    .description("add the orders of an export that the workspace lacks: all of them, or none")
    .argument("<file>", "CSV, XLSX or JSON, also after a spreadsheet has saved it")
    .addOption(
      new Option("--date-order <order>", "how to read 03/04/2026").choices(dateOrder.unwrap().options),
    )
    .addOption(new Option("--decimal-mark <mark>", "how to read 1,234").choices(decimalMark.unwrap().options))
    .option("--encoding <name>", "the file's code page, such as windows-1250, if names look wrong")
    .action(importOrders);
}
