import type { AccountReport } from "../../../../shared/back-office/reports.ts";
import { daySchema } from "../../../../shared/period.ts";
import { toInstant } from "../../../../shared/time.ts";
import type { AccountReports, TaxStatus } from "../../back-office/reports.ts";
import { declined } from "../../declines.ts";
import { constantInWords } from "../constant-words.ts";
import type { Downloader } from "../download.ts";
import { type ListedReport, REPORTS, TAX } from "../endpoints/reports.ts";
import type { Venue } from "../trading/dealing.ts";

const REPORT_ROWS = 20;

/** `austrian.crypto.tax` and `crypto-tax` as "Austrian crypto tax" and "Crypto tax". */
function titleOf(id: string): string {
  return constantInWords(id.replace(/[.-]/g, "_"));
}

function dayIn(text: string | null): string | null {
  return daySchema.safeParse(text?.slice(0, 10)).data ?? null;
}

/** The list is of generated reports, so one that does not say otherwise is ready. */
function stateOf(status: string | null): AccountReport["state"] {
  if (/fail|error/i.test(status ?? "")) return "failed";
  return /pending|progress|processing|queued/i.test(status ?? "") ? "preparing" : "ready";
}

function toReport({ id, type, status, from, to, created_at }: ListedReport): AccountReport {
  return {
    id,
    title: titleOf(type ?? "report"),
    state: stateOf(status),
    from: dayIn(from),
    to: dayIn(to),
    createdAt: created_at === null ? null : toInstant(created_at),
  };
}

export function bitpandaTax({ call }: Venue): TaxStatus {
  return {
    async rules(userId) {
      const { body } = await call(TAX.status, { userId });
      return body.data.map(({ tax_rule_id: id, is_eligible }) => ({
        id,
        title: titleOf(id),
        isEligible: is_eligible,
      }));
    },
    async setEligibility(userId, ruleId, isEligible) {
      const request = { userId, path: { "Tax-rule-ID": ruleId }, body: { is_eligible: isEligible } };
      const { body, unusable } = await call(TAX.update, request);
      if (body.data.is_eligible === !isEligible) throw unusable("the opposite of what was asked for");
    },
  };
}

export function bitpandaReports({ name, call }: Venue, download: Downloader): AccountReports {
  return {
    types: async (userId) =>
      (await call(REPORTS.types, { userId })).body.data.map((id) => ({ id, title: titleOf(id) })),

    async page(userId, { type, cursor }) {
      const { body } = await call(REPORTS.list, {
        userId,
        query: { type, after: cursor, page_size: REPORT_ROWS },
      });
      return { reports: body.items.map(toReport), next: body.has_next_page ? body.end_cursor : null };
    },

    async requestStatement(userId, { from, to }) {
      return (await call(REPORTS.create, { userId, body: { from, to } })).body?.data.id ?? null;
    },

    // A link soon expires, so each download asks for a new one.
    async download(userId, reportId) {
      const { body, unusable } = await call(REPORTS.link, { userId, path: { reportId } });
      const report = toReport({ ...body.data, id: reportId });
      if (report.state === "preparing")
        throw declined("not_allowed", `${name} is still preparing this report. Save it once it is ready.`);
      if (report.state === "failed")
        throw declined("provider_refused", `${name} could not make this report. Request it again.`);
      if (body.data.download_url === null) throw unusable("a report that has no link to its file");
      return { ...(await download(body.data.download_url)), report };
    },
  };
}
