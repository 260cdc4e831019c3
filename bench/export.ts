import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { exportFormatSchema } from "../src/shared/contract/history-files.ts";
import type { Figure } from "./run.ts";
import { benchSizes, filledWorkspace } from "./support/filled-workspace.ts";
import type { ExportCost } from "./support/one-export.ts";

/** Each in a process of its own, since peak memory only ever rises. */
async function costOf(folder: string, format: string): Promise<ExportCost> {
  const script = join(import.meta.dirname, "support", "one-export.ts");
  return JSON.parse((await promisify(execFile)(process.execPath, [script, folder, format])).stdout);
}

export async function measure(): Promise<Figure[]> {
  const [few, many] = benchSizes();
  const [small, large] = [await filledWorkspace(few), await filledWorkspace(many)];
  const sizes = `${many.toLocaleString("en")} orders against ${few.toLocaleString("en")}`;
  const figures: Figure[] = [];
  for (const format of exportFormatSchema.options) {
    const [short, long] = [await costOf(small.folder, format), await costOf(large.folder, format)];
    const name = format.toUpperCase();
    figures.push(
      {
        name: `${name}: time, ${sizes}`,
        value: long.timeMs / short.timeMs,
        unit: "×",
        atMost: (1.2 * many) / few,
      },
      {
        name: `${name}: peak memory, ${sizes}`,
        value: long.peakBytes / short.peakBytes,
        unit: "×",
        atMost: 1.5,
      },
      { name: `${name}: orders a second`, value: (many / long.timeMs) * 1000, unit: "" },
      { name: `${name}: peak memory of the process`, value: long.peakBytes / 2 ** 20, unit: "MB" },
      { name: `${name}: size of the file`, value: long.fileBytes / 2 ** 20, unit: "MB" },
      { name: `${name}: longest stall of the desk's thread`, value: long.stallMs, unit: "ms" },
    );
  }
  return figures;
}
