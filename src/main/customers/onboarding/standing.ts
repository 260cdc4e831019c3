import { isDeepStrictEqual } from "node:util";
import { ACCOUNT_STATE_LABELS, type Standing, standingSchema } from "../../../shared/customers/onboarding.ts";
import { BureauError, toProblem } from "../../../shared/errors.ts";
import type { Priority } from "../../providers/wire.ts";
import { readSettings } from "../../settings/settings.ts";
import { now } from "../../workspace/context.ts";
import { getCustomer } from "../cases.ts";
import { readAccount } from "./accounts.ts";
import { followAccounts } from "./case-state.ts";
import { currentAccount, type Filing, saveFiling } from "./filing.ts";

function notify({ context, key }: Filing, { state, summary }: Standing): void {
  if ((state !== "approved" && state !== "rejected") || !readSettings(context.db).notifications) return;
  const title = `${getCustomer(context.db, key.customerId).name}: ${state} at ${key.connection}`;
  context.emit({
    type: "notice",
    title: context.kind === "practice" ? `Practice: ${title}` : title,
    body: summary,
    route: `/customers/${key.customerId}`,
  });
}

function saveStanding(filing: Filing, standing: Standing): void {
  const { context, key } = filing;
  const { state, summary, reasons } = standing;
  const { standing: before, outdated } = readAccount(context.db, key);
  const hasMoved = before?.state !== state;
  const isNews = hasMoved || before.summary !== summary || !isDeepStrictEqual(before.reasons, reasons);
  const text = [`${key.connection}: ${ACCOUNT_STATE_LABELS[state].toLowerCase()}.`, summary, ...reasons].join(
    " ",
  );
  const checkedAt = now(context);
  saveFiling(filing, {
    account: (account) => {
      const changedAt = isNews || outdated ? checkedAt : account.changedAt;
      return { ...account, standing, checkedAt, changedAt, outdated: false, problem: null };
    },
    events: isNews ? [{ action: "account.state", text, detail: { state } }] : [],
    alongside: () => hasMoved && followAccounts(context, key.customerId),
  });
  if (hasMoved) notify(filing, standing);
}

/** Call it in the account's turn. A failure leaves the last standing, and is kept beside it. */
export async function readStanding(filing: Filing, priority: Priority): Promise<void> {
  const account = currentAccount(filing);
  if (account.remoteId === null) {
    throw new BureauError("not_found", `This customer has no account at ${account.connection} yet.`);
  }
  try {
    saveStanding(filing, standingSchema.parse(await filing.onboarding.read(account, priority)));
  } catch (error) {
    const problem = toProblem(error);
    // A read that was cut short by closing says nothing about the account.
    if (problem.code !== "cancelled") saveFiling(filing, { account: (record) => ({ ...record, problem }) });
    throw error;
  }
}

/** After work that stands whether or not its result can be read now. The next poll tries again. */
export async function tryReadStanding(filing: Filing, priority: Priority): Promise<void> {
  await readStanding(filing, priority).catch(() => undefined);
}
