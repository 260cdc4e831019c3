import { parseAsset } from "../../shared/assets.ts";
import type { CallName, CallOutput, ParsedInput } from "../../shared/contract/index.ts";
import { addressBookHandlers } from "../address-book/handlers.ts";
import { checkAddress, needsMemo } from "../addresses/check.ts";
import { approvalHandlers } from "../approvals/handlers.ts";
import { auditHandlers } from "../audit/handlers.ts";
import { backOfficeHandlers } from "../back-office/handlers.ts";
import { backupHandlers } from "../backup/handlers.ts";
import { connectionHandlers } from "../connections/handlers.ts";
import { customerHandlers } from "../customers/handlers.ts";
import { onboardingHandlers } from "../customers/onboarding/handlers.ts";
import { openOwnershipHandlers, ownershipHandlers } from "../customers/ownership/handlers.ts";
import { logError } from "../diagnostics/log.ts";
import type { HostFiles } from "../files/files.ts";
import { fileHandlers } from "../files/handlers.ts";
import { createBundle } from "../history/bundle/making.ts";
import { exportHandlers } from "../history/export/handlers.ts";
import { reviewHandlers } from "../history/handlers.ts";
import { importHandlers } from "../history/import/handlers.ts";
import type { Jobs } from "../jobs/jobs.ts";
import { orderHandlers } from "../orders/handlers.ts";
import { practiceHandlers } from "../practice/handlers.ts";
import { PROVIDERS } from "../providers/registry.ts";
import { quoteHandlers } from "../quotes/handlers.ts";
import { reconciliationHandlers } from "../reconciliation/handlers.ts";
import { screeningHandlers } from "../screening/handlers.ts";
import { listHandlers, openListHandlers } from "../screening/lists/handlers.ts";
import { changeSettings, readSettings } from "../settings/settings.ts";
import { signalHandlers } from "../signals/handlers.ts";
import type { GateCallName } from "../staff/gate.ts";
import { staffHandlers } from "../staff/handlers.ts";
import type { Handlers } from "./context.ts";

/** What the desk has without a workspace. */
export interface DeskParts {
  files: HostFiles;
  jobs: Jobs;
  /** The save dialog of a host that has one. Null means that the person declined. */
  askWhereToSave?(name: string): Promise<string | null>;
}

export type OpenHandlers<Names extends CallName = CallName> = {
  [Name in Names]: (
    input: ParsedInput<Name>,
    parts: DeskParts,
  ) => CallOutput<Name> | Promise<CallOutput<Name>>;
};

/** Calls that need no workspace. */
export const OPEN_HANDLERS = {
  ...fileHandlers,
  ...openOwnershipHandlers,
  ...openListHandlers,
  "diagnostics.screenFailed"(failure) {
    logError("screen", Object.assign(new Error(), failure));
    return {};
  },
  "providers.list": () => ({ providers: [...PROVIDERS] }),
  "providers.operations": () => ({
    operations: PROVIDERS.flatMap(({ id, operations }) =>
      operations.map((each) => ({ provider: id, ...each })),
    ),
  }),
  "addresses.check": ({ asset: typed, address }) => {
    const asset = parseAsset(typed);
    return { ...checkAddress(asset, address), needsMemo: needsMemo(asset, address) };
  },
} satisfies Partial<OpenHandlers>;

/** The desk answers these itself, since they change which workspace is open or reach into it. */
export type SessionCallName =
  | "workspace.state"
  | "workspace.create"
  | "workspace.open"
  | "workspace.switch"
  | "backups.restore"
  | "backups.recover"
  | "bundles.open"
  | "bundles.close"
  | "jobs.cancel"
  | "diagnostics.create"
  | "diagnostics.logFolder";

/** The compiler refuses a call of the contract that no feature answers. */
export const HANDLERS: Handlers<
  Exclude<CallName, SessionCallName | GateCallName | keyof typeof OPEN_HANDLERS>
> = {
  "settings.get": ({ db }) => readSettings(db),
  "settings.change": changeSettings,
  ...staffHandlers,
  ...auditHandlers,
  ...reviewHandlers,
  ...connectionHandlers,
  ...quoteHandlers,
  ...orderHandlers,
  ...approvalHandlers,
  ...addressBookHandlers,
  ...exportHandlers,
  ...importHandlers,
  ...reconciliationHandlers,
  ...signalHandlers,
  ...backOfficeHandlers,
  ...listHandlers,
  ...screeningHandlers,
  ...customerHandlers,
  ...ownershipHandlers,
  ...onboardingHandlers,
  ...practiceHandlers,
  ...backupHandlers,
  "bundles.create": createBundle,
};
