import { monitorEventLoopDelay } from "node:perf_hooks";
import { createDesk } from "../../src/main/workspace/desk.ts";
import { exportFormatSchema } from "../../src/shared/contract/history-files.ts";
import { PASSPHRASE } from "./filled-workspace.ts";

export interface ExportCost {
  timeMs: number;
  /** Resident, of the desk and its worker together. */
  peakBytes: number;
  fileBytes: number;
  stallMs: number;
}

const SAMPLE_EVERY_MS = 20;

const [data, format] = process.argv.slice(2);
const desk = createDesk({ data, passphrase: PASSPHRASE, host: "cli", owner: null, poll: false });
await desk.call("workspace.open", {});

// Sampled: the system's own peak would be that of deriving the key.
let peakBytes = 0;
const sampling = setInterval(() => {
  peakBytes = Math.max(peakBytes, process.memoryUsage.rss());
}, SAMPLE_EVERY_MS);
const delays = monitorEventLoopDelay();
delays.enable();
const startMs = performance.now();
const result = await desk.call("history.export", { format: exportFormatSchema.parse(format) });
const timeMs = performance.now() - startMs;
delays.disable();
clearInterval(sampling);
await desk.close();

if (!result.ok) throw new Error(result.error.message);
const cost: ExportCost = { timeMs, peakBytes, fileBytes: result.value.file.bytes, stallMs: delays.max / 1e6 };
console.log(JSON.stringify(cost));
