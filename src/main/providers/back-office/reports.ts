import type { AccountReport, ReportPage, ReportType, TaxRule } from "../../../shared/back-office/reports.ts";
import type { Day } from "../../../shared/period.ts";

/** `accountId` is the provider's id of the customer. */
export interface TaxStatus {
  rules(accountId: string): Promise<TaxRule[]>;
  setEligibility(accountId: string, ruleId: string, isEligible: boolean): Promise<void>;
}

export interface Download {
  bytes: Uint8Array;
  /** Of a file name, judged by the content: "pdf". */
  extension: string;
}

export interface AccountReports {
  types(accountId: string): Promise<ReportType[]>;
  page(accountId: string, asked: { type?: string; cursor?: string }): Promise<ReportPage>;
  /** Gives the report's id, if it has one yet. */
  requestStatement(accountId: string, period: { from: Day; to: Day }): Promise<string | null>;
  download(accountId: string, reportId: string): Promise<Download & { report: AccountReport }>;
}
