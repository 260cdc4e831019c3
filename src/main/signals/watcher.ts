import { LIMITS } from "../../shared/limits.ts";
import { MINUTE_MS, SECOND_MS } from "../../shared/time.ts";
import type { Link } from "../connections/links.ts";
import { listConnections } from "../connections/records.ts";
import { logError } from "../diagnostics/log.ts";
import type { Context } from "../workspace/context.ts";
import { readFeed } from "./feed.ts";
import { answerPrompts } from "./prompts.ts";

/** Reads the providers' feeds, and makes the reads that signals have asked for. */
export interface SignalWatcher {
  start(): void;
  /** Starts nothing more, and resolves when the reads under way have ended. */
  stop(): Promise<void>;
  /** What is due now, for a simulated clock. */
  tick(): Promise<void>;
  /** Every feed, due or not, and then the prompted reads, as far as budget and back-off allow. */
  sync(): Promise<void>;
}

const TICK_MS = SECOND_MS;
const PROMPTS_PER_TICK = 5;
const FEED_PAUSE_MS = { live: MINUTE_MS, practice: 10 * SECOND_MS };
const BACKLOG_PAUSE_MS = 5 * SECOND_MS;
const LONGEST_PAUSE_MS = 10 * MINUTE_MS;

/** `contextOf` is a function, since the watcher is itself a part of the context. */
export function createSignalWatcher(contextOf: () => Context): SignalWatcher {
  const work = new Map<string, Promise<void>>();
  /** By link, so that a connection with new settings is read at once. */
  const pauses = new WeakMap<Link, { fromMs: number; lengthMs: number }>();
  let timer: NodeJS.Timeout | undefined;
  let stopped = false;

  function permission(link: Link): () => boolean {
    const { clock } = contextOf();
    const deadlineMs = clock.nowMs() + LIMITS.syncMs;
    return () => !stopped && link.line.pollWaitMs() === 0 && clock.nowMs() < deadlineMs;
  }

  async function visitFeed(link: Link, { evenIfEarly }: { evenIfEarly: boolean }): Promise<void> {
    const context = contextOf();
    const { feed } = link.client;
    const { fromMs, lengthMs } = pauses.get(link) ?? { fromMs: 0, lengthMs: 0 };
    // The distance, so that a clock that was set back does not halt the feed.
    if (!feed || (!evenIfEarly && Math.abs(context.clock.nowMs() - fromMs) < lengthMs)) return;
    const usualMs = FEED_PAUSE_MS[context.kind];
    const outcome = await readFeed(context, link, feed, permission(link)).catch(() => "failed" as const);
    const longerMs = Math.min(LONGEST_PAUSE_MS, Math.max(usualMs, 2 * lengthMs));
    const pauseMs = { ended: usualMs, more: BACKLOG_PAUSE_MS, failed: longerMs }[outcome];
    pauses.set(link, { fromMs: context.clock.nowMs(), lengthMs: pauseMs });
  }

  /** What is still busy is left to it, so a hung feed delays neither a prompted read nor another connection. */
  async function onEveryLink(task: string, run: (link: Link) => Promise<void>): Promise<void> {
    if (stopped) return;
    const { db, links } = contextOf();
    const started = listConnections(db).map(({ name }) => {
      const link = links.opened(name);
      const key = `${task}/${name}`;
      if (!link || work.has(key)) return null;
      const running = run(link)
        // A full disk must not end the watch. What was due stays due.
        .catch((error) => logError("signals", error))
        .finally(() => work.delete(key));
      work.set(key, running);
      return running;
    });
    await Promise.all(started);
  }

  const feeds = (evenIfEarly: boolean) => onEveryLink("feed", (link) => visitFeed(link, { evenIfEarly }));
  const prompts = (most: number) =>
    onEveryLink("prompts", (link) => answerPrompts(contextOf(), link, most, permission(link)));

  async function tick(): Promise<void> {
    await Promise.all([feeds(false), prompts(PROMPTS_PER_TICK)]);
  }

  return {
    tick,
    start() {
      stopped = false;
      timer ??= setInterval(() => tick().catch(() => undefined), TICK_MS);
    },
    async stop() {
      stopped = true;
      clearInterval(timer);
      timer = undefined;
      await Promise.all(work.values());
    },
    async sync() {
      await Promise.all(work.values());
      await feeds(true);
      await prompts(LIMITS.pageRows);
    },
  };
}
