import { isUnfinished } from "../../../shared/customers/onboarding.ts";
import { LIMITS } from "../../../shared/limits.ts";
import { SECOND_MS } from "../../../shared/time.ts";
import type { Link } from "../../connections/links.ts";
import { listConnections } from "../../connections/records.ts";
import { logError } from "../../diagnostics/log.ts";
import { blockingHit } from "../../screening/guards.ts";
import type { Context } from "../../workspace/context.ts";
import { type Filing, inTurn, openFiling, saveFiling } from "./filing.ts";
import { bringVisitsForward, customersDue } from "./schedule.ts";
import { tryReadStanding } from "./standing.ts";
import { latestSubmission } from "./submissions.ts";
import { resume } from "./submitting.ts";

/** Resumes submissions that were cut off, and polls accounts that are not settled. */
export interface AccountWatcher {
  start(): void;
  /** Starts nothing more, and resolves when the visits under way have ended. */
  stop(): Promise<void>;
  /** For each connection, the account that is longest due. One a tick is what keeps it gentle. */
  tick(): Promise<void>;
  /** Every such account once, due or not, as far as budget and back-off allow. */
  sync(): Promise<void>;
}

const TICK_MS = SECOND_MS;

function visit(filing: Filing): Promise<void> {
  return inTurn(filing, async () => {
    // In this turn nobody is running it, so one that is stored as running was cut off.
    const latest = latestSubmission(filing.context.db, filing.key);
    const goesOn = latest && isUnfinished(latest) && latest.state !== "undecided";
    // It waits for the officer. Saving sets the next visit, so that others get their turn.
    if (goesOn && blockingHit(filing.context.db, filing.key.customerId)) return void saveFiling(filing, {});
    return goesOn ? resume(filing, "poll") : tryReadStanding(filing, "poll");
  });
}

/** `contextOf` is a function, since the watcher is itself a part of the context. */
export function createAccountWatcher(contextOf: () => Context): AccountWatcher {
  const rounds = new Map<string, Promise<void>>();
  let timer: NodeJS.Timeout | undefined;
  let stopped = false;

  async function visitAll(link: Link, customerIds: string[]): Promise<void> {
    const context = contextOf();
    const deadlineMs = context.clock.nowMs() + LIMITS.syncMs;
    for (const customerId of customerIds) {
      if (stopped || link.line.pollWaitMs() > 0 || context.clock.nowMs() > deadlineMs) return;
      await visit(await openFiling(context, { customerId, connection: link.name }));
    }
  }

  async function round(name: string, provider: string, untilMs: number, most: number): Promise<void> {
    const { db, links } = contextOf();
    const due = customersDue(db, { connection: name, provider }, untilMs, most);
    if (due.length > 0) await visitAll(await links.open(name), due);
  }

  /** A connection that is still busy is left to it, so a hung one delays no other. */
  async function everyConnection(untilMs: number, most: number): Promise<void> {
    if (stopped) return;
    const idle = listConnections(contextOf().db).filter(({ name }) => !rounds.has(name));
    const started = idle.map(({ name, provider }) => {
      const work = round(name, provider, untilMs, most)
        // Lost keys or a full disk must not end the watch. The account stays due.
        .catch((error) => logError("accounts", error))
        .finally(() => rounds.delete(name));
      rounds.set(name, work);
      return work;
    });
    await Promise.all(started);
  }

  const tick = () => everyConnection(contextOf().clock.nowMs(), 1);

  return {
    tick,
    start() {
      const { db, clock } = contextOf();
      stopped = false;
      try {
        bringVisitsForward(db, clock.nowMs());
      } catch {
        // On a full disk they keep the times that they had.
      }
      timer ??= setInterval(() => tick().catch(() => undefined), TICK_MS);
    },
    async stop() {
      stopped = true;
      clearInterval(timer);
      timer = undefined;
      await Promise.all(rounds.values());
    },
    async sync() {
      await Promise.all(rounds.values());
      await everyConnection(Number.MAX_SAFE_INTEGER, LIMITS.pageRows);
    },
  };
}
