import type { AtAccount } from "../../shared/back-office/address.ts";
import type { accountReportCalls } from "../../shared/contract/back-office/reports.ts";
import { BureauError, toProblem } from "../../shared/errors.ts";
import { changingCustomers, recordChange } from "../customers/changes.ts";
import { today } from "../customers/days.ts";
import { getSummary } from "../customers/records.ts";
import { writeFile } from "../files/streams.ts";
import { ProviderError } from "../providers/errors.ts";
import type { Context, Handlers } from "../workspace/context.ts";
import { accountPanel } from "./account-panel.ts";
import { backOfficeFor } from "./areas.ts";

type Note = (text: string) => void;

/** Writes to the audit log, and so to the timeline of the customer's case. */
function noting(
  context: Context,
  { customerId }: AtAccount,
  action: string,
  detail: Record<string, unknown>,
): Note {
  const { id } = getSummary(context.db, customerId);
  return (text) => changingCustomers(context, () => recordChange(context, id, { action, text, detail }));
}

/** `advice` says how to find out, where the provider may have acted in spite of the failure. */
function noteFailure(note: Note, advice: string): (error: unknown) => never {
  return (error) => {
    const isCertain = error instanceof ProviderError && !error.details.mayHaveActed;
    const { code, message } = toProblem(error);
    const failure = isCertain
      ? new BureauError(code, `${message} Nothing was changed.`)
      : new BureauError("outcome_unknown", `${message} It may have been done all the same: ${advice}`);
    note(failure.message);
    throw failure;
  };
}

export const accountReportHandlers: Handlers<keyof typeof accountReportCalls> = {
  "tax.rules": (context, input) => accountPanel(context, input, ({ tax }, id) => tax.rules(id)),

  async "tax.setEligibility"(context, input) {
    const { connection, ruleId, isEligible } = input;
    if (!input.confirmed) {
      throw new BureauError(
        "not_allowed",
        "This changes whether tax is withheld. Confirm it first. Nothing was sent.",
      );
    }
    const { tax, account } = await backOfficeFor(context, input);
    const rule = (await tax.rules(account.remoteId)).find(({ id }) => id === ruleId);
    if (!rule)
      throw new BureauError(
        "not_found",
        `${connection} has no such tax rule for this customer. Nothing was sent.`,
      );
    const note = noting(context, input, "account.tax", {
      connection,
      ruleId,
      before: rule.isEligible,
      after: isEligible,
    });
    const standing = `${isEligible ? "eligible" : "not eligible"} for withholding under "${rule.title}"`;
    note(`Asked ${connection} to mark the customer as ${standing}.`);
    await tax
      .setEligibility(account.remoteId, ruleId, isEligible)
      .catch(noteFailure(note, "look at the eligibility before asking again."));
    note(`${connection} now has the customer as ${standing}.`);
    return { ...rule, isEligible };
  },

  "accountReports.types": (context, input) =>
    accountPanel(context, input, ({ reports }, id) => reports.types(id)),
  "accountReports.list": (context, input) =>
    accountPanel(context, input, ({ reports }, id) => reports.page(id, input)),

  async "accountReports.request"(context, input) {
    const { connection, from, to } = input;
    if (to < from)
      throw new BureauError("invalid_input", "The last day is before the first.", { field: "to" });
    if (from > today(context.clock, 1))
      throw new BureauError("invalid_input", "The first day is in the future.", { field: "from" });
    const { reports, account } = await backOfficeFor(context, input);
    const note = noting(context, input, "account.report", { connection, from, to });
    note(`Asked ${connection} for a statement from ${from} to ${to}.`);
    const id = await reports
      .requestStatement(account.remoteId, input)
      .catch(noteFailure(note, "look at the reports before asking again."));
    return { id };
  },

  async "accountReports.fetch"(context, input) {
    const { connection, id } = input;
    const { reports, account } = await backOfficeFor(context, input);
    const { bytes, extension, report } = await reports.download(account.remoteId, id);
    const period = report.from && report.to ? ` ${report.from} to ${report.to}` : "";
    const mark = context.kind === "practice" ? "Practice - " : "";
    const name = `${mark}${getSummary(context.db, input.customerId).name} - ${report.title}${period}.${extension}`;
    noting(context, input, "account.report", { connection, id })(
      `Fetched from ${connection}: ${report.title}${period}.`,
    );
    const { file } = await context.files.produce(name, (sink) => writeFile(sink, bytes));
    return { file };
  },
};
