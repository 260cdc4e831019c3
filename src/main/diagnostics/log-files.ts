import { appendFileSync, mkdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { Writable } from "node:stream";
import { finished } from "node:stream/promises";
import { createStream } from "rotating-file-stream";
import manifest from "../../../package.json" with { type: "json" };
import type { WorkspaceState } from "../../shared/contract/workspace.ts";
import { LIMITS } from "../../shared/limits.ts";
import { type Clock, systemClock, toInstant } from "../../shared/time.ts";
import { PRIVATE_FILE, PRIVATE_FOLDER } from "../store/files.ts";
import { type LogEntry, type LogLine, logLineSchema } from "./entries.ts";
import { faultsOf, log, logChannel } from "./log.ts";

/** Requests have files of their own, or a day's polling would push yesterday's error out. */
type LogName = "bureau" | "requests";

export interface OpenLog {
  /** Resolves once all is on disk. Never rejects. */
  close(): Promise<void>;
}

function fileName(name: LogName, index: number | null): string {
  return index ? `${name}.${index}.log` : `${name}.log`;
}

/** Never throws, and never waits for the disk. What cannot be written is dropped. */
function openFile(folder: string, name: LogName, clock: Clock): OpenLog & { write(text: string): void } {
  let stream: Writable | undefined;
  let triedAtMs = Number.NEGATIVE_INFINITY;

  function reopen(): void {
    if (Math.abs(clock.nowMs() - triedAtMs) < LIMITS.logRetryMs) return;
    triedAtMs = clock.nowMs();
    try {
      mkdirSync(folder, { recursive: true, mode: PRIVATE_FOLDER });
    } catch {
      return;
    }
    stream = createStream((index: number | null) => fileName(name, index), {
      path: folder,
      size: `${LIMITS.logFileBytes}B`,
      rotate: LIMITS.olderLogFiles,
      mode: PRIVATE_FILE,
    });
    stream.on("error", () => {
      stream = undefined;
    });
  }

  return {
    write(text) {
      if (!stream) reopen();
      if (stream && stream.writableLength < LIMITS.logFileBytes) stream.write(text);
    },
    async close() {
      if (stream) await finished(stream.end()).catch(() => {});
    },
  };
}

/** Writes what is given to `log` into `folder`, as one JSON object a line, until it is closed. */
export function openLog(folder: string, host: WorkspaceState["host"], clock: Clock = systemClock): OpenLog {
  const events = openFile(folder, "bureau", clock);
  const requests = openFile(folder, "requests", clock);
  let hasCrashed = false;

  function toText(entry: LogEntry): string {
    const { data } = logLineSchema.safeParse({ at: toInstant(clock.nowMs()), ...entry });
    return data ? `${JSON.stringify(data)}\n` : "";
  }

  function write(message: unknown): void {
    const entry = message as LogEntry;
    (entry.event === "request" ? requests : events).write(toText(entry));
  }

  /** Past the stream, since the process may not see another turn. One that lives on must not outgrow the rotation. */
  function writeCrash(error: unknown): void {
    const entry: LogEntry = { event: "crashed", faults: faultsOf(error) };
    try {
      if (hasCrashed) write(entry);
      else appendFileSync(join(folder, fileName("bureau", null)), toText(entry), { mode: PRIVATE_FILE });
      hasCrashed = true;
    } catch {
      // The crash is what must be seen, not that its log failed too.
    }
  }

  logChannel.subscribe(write);
  process.on("uncaughtExceptionMonitor", writeCrash);
  log({ event: "started", host, version: manifest.version });
  return {
    async close() {
      log({ event: "stopped" });
      logChannel.unsubscribe(write);
      process.off("uncaughtExceptionMonitor", writeCrash);
      await Promise.all([events.close(), requests.close()]);
    },
  };
}

function parseLine(text: string): LogLine[] {
  try {
    return [logLineSchema.parse(JSON.parse(text))];
  } catch {
    // Cut off by a power cut, or not Bureau's.
    return [];
  }
}

/** The newest lines, oldest first. */
export async function readLog(folder: string, name: LogName): Promise<LogLine[]> {
  const read = (index: number) => readFile(join(folder, fileName(name, index)), "utf8").catch(() => "");
  const lines = (await Promise.all([1, 0].map(read))).join("\n").split("\n").filter(Boolean);
  return lines.slice(-LIMITS.diagnosedLogLines).flatMap(parseLine);
}
