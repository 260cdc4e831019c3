import type { z } from "zod";
import type { Problem } from "../errors.ts";
import { addressBookCalls } from "./address-book.ts";
import { approvalCalls } from "./approvals.ts";
import { backOfficeCalls } from "./back-office/index.ts";
import { backupCalls } from "./backups.ts";
import { bundleCalls } from "./bundles.ts";
import { connectionCalls } from "./connections.ts";
import { customerCalls } from "./customers.ts";
import { diagnosticsCalls } from "./diagnostics.ts";
import type { DeskEvent } from "./events.ts";
import { fileCalls } from "./files.ts";
import { historyCalls } from "./history.ts";
import { historyFileCalls } from "./history-files.ts";
import { jobCalls } from "./jobs.ts";
import { listCalls } from "./lists.ts";
import { onboardingCalls } from "./onboarding.ts";
import { orderCalls } from "./orders.ts";
import { ownershipCalls } from "./ownership.ts";
import { quoteCalls } from "./quotes.ts";
import { reconciliationCalls } from "./reconciliation.ts";
import { screeningCalls } from "./screening.ts";
import { signalCalls } from "./signals.ts";
import { staffCalls } from "./staff.ts";
import { workspaceCalls } from "./workspace.ts";

/** Every call that a screen or a command can make. */
export const CONTRACT = {
  ...workspaceCalls,
  ...staffCalls,
  ...fileCalls,
  ...jobCalls,
  ...diagnosticsCalls,
  ...backupCalls,
  ...bundleCalls,
  ...connectionCalls,
  ...quoteCalls,
  ...orderCalls,
  ...approvalCalls,
  ...addressBookCalls,
  ...historyFileCalls,
  ...reconciliationCalls,
  ...historyCalls,
  ...signalCalls,
  ...backOfficeCalls,
  ...onboardingCalls,
  ...listCalls,
  ...screeningCalls,
  ...customerCalls,
  ...ownershipCalls,
};

export type CallName = keyof typeof CONTRACT;
/** What a caller passes. */
export type CallInput<Name extends CallName> = z.input<(typeof CONTRACT)[Name]["input"]>;
/** What a handler gets. */
export type ParsedInput<Name extends CallName> = z.output<(typeof CONTRACT)[Name]["input"]>;
export type CallOutput<Name extends CallName> = z.output<(typeof CONTRACT)[Name]["output"]>;

export type Result<Value> = { ok: true; value: Value } | { ok: false; error: Problem };

/** All that a host carries between a caller and the core. `call` never rejects. */
export interface Bridge {
  call<Name extends CallName>(name: Name, input: CallInput<Name>): Promise<Result<CallOutput<Name>>>;
  /** Returns the function that unsubscribes. */
  subscribe(listener: (event: DeskEvent) => void): () => void;
}
