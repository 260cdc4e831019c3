import { isUnfinished } from "../../../shared/customers/onboarding.ts";
import { BureauError } from "../../../shared/errors.ts";
import type { Link } from "../../connections/links.ts";
import { declined } from "../../providers/declines.ts";
import type { ProviderError } from "../../providers/errors.ts";
import type { FiledAccount, Onboarding, StepResult } from "../../providers/onboarding.ts";
import type { Context } from "../../workspace/context.ts";
import { getCustomer } from "../cases.ts";
import { changingCustomers, recordChange } from "../changes.ts";
import {
  type AccountKey,
  type AccountRecord,
  accountsOf,
  customerWithAccount,
  keyOf,
  readAccount,
  toAccount,
  writeAccount,
} from "./accounts.ts";
import { nextVisitMs, scheduleVisit } from "./schedule.ts";
import { latestSubmission, type SubmissionRecord, writeSubmission } from "./submissions.ts";

/** The work on one customer at one connection. */
export interface Filing {
  context: Context;
  key: AccountKey;
  link: Link;
  onboarding: Onboarding;
}

export type AccountAddress = Pick<AccountKey, "customerId" | "connection">;

export async function openFiling(
  context: Context,
  { customerId, connection }: AccountAddress,
): Promise<Filing> {
  const { id } = getCustomer(context.db, customerId);
  const link = await context.links.open(connection);
  const { onboarding } = link.client;
  if (!onboarding) {
    const message = `${link.name} keeps no accounts for customers. Choose another connection.`;
    throw new BureauError("not_allowed", message, { field: "connection" });
  }
  return {
    context,
    key: keyOf(id, { name: link.name, provider: link.provider.id }),
    link,
    onboarding,
  };
}

/** One piece of work at a time for each account, so a second click or a poll sees what the first one did. */
export function inTurn<Value>({ context, key }: Filing, work: () => Promise<Value>): Promise<Value> {
  return context.turns.take(`account/${key.connection}/${key.customerId}`, work);
}

function anothersAccount({ context, key }: Filing, holderId: string): ProviderError {
  const message = `That account at ${key.connection} belongs to ${getCustomer(context.db, holderId).name}, so it was not linked here. Give this dossier its own e-mail address, or reject it as a duplicate.`;
  return declined("already_exists", message);
}

export function currentAccount(filing: Filing): FiledAccount {
  const { context, key } = filing;
  return {
    ...toAccount(context.vault, readAccount(context.db, key)),
    refuseAnothers(isMeant) {
      const holder = accountsOf(context.db, key.connection).find(
        (other) => other.customerId !== key.customerId && isMeant(toAccount(context.vault, other)),
      );
      if (holder) throw anothersAccount(filing, holder.customerId);
    },
  };
}

/** Two dossiers with one e-mail address lead to one account, whose money and steps must not be shared. */
export function refuseAnothersAccount(filing: Filing, { remoteId }: StepResult): void {
  const holder = remoteId && customerWithAccount(filing.context.db, filing.key, remoteId);
  if (holder && holder !== filing.key.customerId) throw anothersAccount(filing, holder);
}

export function withIds(account: AccountRecord, { remoteId, remoteIds }: StepResult): AccountRecord {
  return {
    ...account,
    remoteId: remoteId || account.remoteId,
    remoteIds: { ...account.remoteIds, ...remoteIds },
  };
}

export interface TimelineEvent {
  action: string;
  text: string;
  detail?: Record<string, unknown>;
}

export interface FilingChange {
  /** A function, since answers may be typed while a request is out. */
  account?: (current: AccountRecord) => AccountRecord;
  submission?: SubmissionRecord;
  events?: TimelineEvent[];
  /** More to write in the same transaction, once the account is written. */
  alongside?: () => void;
}

/** The only writer of accounts and submissions: records, timeline and next visit in one transaction. */
export function saveFiling({ context, key }: Filing, change: FilingChange): void {
  const { db, clock, kind } = context;
  const { customerId, connection } = key;
  changingCustomers(context, () => {
    const current = readAccount(db, key);
    const account = change.account?.(current) ?? current;
    writeAccount(db, account);
    if (change.submission) writeSubmission(db, key, change.submission);
    const latest = change.submission ?? latestSubmission(db, key);
    const unfinished = latest && isUnfinished(latest) ? latest : null;
    scheduleVisit(db, key, nextVisitMs(account, unfinished, kind, clock.nowMs()));
    for (const { detail, ...event } of change.events ?? []) {
      recordChange(context, customerId, { ...event, detail: { connection, ...detail } });
    }
    change.alongside?.();
  });
  context.emit({ type: "account.changed", customerId, connection });
}
