import { LIMITS } from "../../../../shared/limits.ts";
import { declined } from "../../declines.ts";
import { isJsonObject, writeJson } from "../../json.ts";
import type { Account } from "../../onboarding.ts";
import type { ListedReport, Listing } from "../../provider.ts";
import { redactedExcerpt } from "../../redact.ts";
import type { Priority } from "../../wire.ts";
import type { Api } from "../api.ts";
import { ifNotFound, type Success } from "../calls.ts";
import { toReport } from "./report.ts";
import { readTrade } from "./trade.ts";

const PAGE_SIZE = 100;

interface Entry {
  report: ListedReport;
  /** Bureau's id, where Coinify repeats it. The pages promise that only for webhooks. */
  orderId: string | null;
}

/** Newest first. A trader who has no trades gets a 404. */
export function readPage(api: Api, account: Account, page: number, priority: Priority): Promise<Entry[]> {
  const query = { limit: String(PAGE_SIZE), offset: String(page * PAGE_SIZE) };
  const read = (success: Success) => {
    if (!Array.isArray(success.data)) throw success.unusable("something other than a list");
    return success.data.filter(isJsonObject).map((data) => {
      const trade = readTrade({ ...success, data });
      const report = toReport(api, trade, redactedExcerpt(writeJson(data), [], LIMITS.keptReplyCharacters));
      return {
        report: { ...report, accountRemoteId: account.remoteId },
        orderId: trade.partnerContext.orderId,
      };
    });
  };
  return api.as(account)("trades", { query, priority }, read).catch(ifNotFound([]));
}

export async function listTrades(
  api: Api,
  account: Account,
  { since, until, priority }: Listing,
): Promise<ListedReport[]> {
  // By id: a trade made meanwhile pushes another onto the next page as well.
  const seen = new Map<string, ListedReport>();
  for (let page = 0; page < LIMITS.listPages; page++) {
    const reports = (await readPage(api, account, page, priority)).map(({ report }) => report);
    for (const report of reports) seen.set(report.providerOrderId, report);
    if (reports.length < PAGE_SIZE || (reports.at(-1)?.createdAt ?? since) < since) {
      return [...seen.values()].filter(
        ({ createdAt }) => createdAt === null || (createdAt >= since && createdAt <= until),
      );
    }
  }
  const message = `The customer has more than ${LIMITS.listPages * PAGE_SIZE} trades at ${api.name} since then. Choose a later start.`;
  throw declined("too_large", message);
}
