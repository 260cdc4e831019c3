import type { OpenBundle } from "../../shared/bundle.ts";
import type { DeskEvent } from "../../shared/contract/events.ts";
import type { CallName, CallOutput, ParsedInput } from "../../shared/contract/index.ts";
import type { WorkspaceKind } from "../../shared/contract/workspace.ts";
import { type Clock, type Instant, toInstant } from "../../shared/time.ts";
import { appendAudit, type NewEntry } from "../audit/log.ts";
import type { DailyBackups } from "../backup/daily.ts";
import type { Links } from "../connections/links.ts";
import type { AccountWatcher } from "../customers/onboarding/watcher.ts";
import type { Files } from "../files/files.ts";
import type { Jobs } from "../jobs/jobs.ts";
import type { Poller } from "../poller/poller.ts";
import type { Simulators } from "../practice/simulators/server.ts";
import type { ResolveProxy } from "../providers/agents.ts";
import type { Screener } from "../screening/screener.ts";
import type { SignalWatcher } from "../signals/watcher.ts";
import type { WebhookListener } from "../signals/webhooks/listener.ts";
import type { Database } from "../store/database.ts";
import type { Vault } from "../vault/vault.ts";
import type { Turns } from "./turns.ts";

/** The actor of what no person asked for. */
export const BUREAU = "Bureau";

/** The parts of an open workspace, and who is using them. Every feature works through this. */
export interface Context {
  /** The name in the audit log. */
  actor: string;
  /** The account that acts. Null for Bureau itself, and in a workspace with no accounts. */
  staffId: string | null;
  workspaceId: string;
  kind: WorkspaceKind;
  /** Null unless a review bundle is open in the place of a workspace. */
  bundle: OpenBundle | null;
  folder: string;
  db: Database;
  databaseKey: Buffer;
  vault: Vault;
  files: Files;
  jobs: Jobs;
  clock: Clock;
  /** Set where the host knows the system's proxy. */
  resolveProxy: ResolveProxy | undefined;
  links: Links;
  poller: Poller;
  accountWatcher: AccountWatcher;
  signalWatcher: SignalWatcher;
  webhookListener: WebhookListener;
  dailyBackups: DailyBackups;
  screener: Screener;
  turns: Turns;
  /** Null unless this process owns a practice workspace. */
  simulators: Simulators | null;
  emit(event: DeskEvent): void;
}

type Handler<Name extends CallName> = (
  context: Context,
  input: ParsedInput<Name>,
) => CallOutput<Name> | Promise<CallOutput<Name>>;

export type Handlers<Names extends CallName = CallName> = { [Name in Names]: Handler<Name> };

export function now({ clock }: Pick<Context, "clock">): Instant {
  return toInstant(clock.nowMs());
}

/** Call it inside the transaction of the change. */
export function audit(context: Context, entry: Omit<NewEntry, "at" | "actor">): void {
  appendAudit(context.db, { at: now(context), actor: context.actor, ...entry });
}
