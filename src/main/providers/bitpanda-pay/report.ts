import type { Asset } from "../../../shared/assets.ts";
import type { OrderStatus } from "../../../shared/orders.ts";
import { reasonInWords } from "../bitpanda/trading/reports.ts";
import { toSecond } from "../bitpanda/windows.ts";
import { reportOf } from "../blank-report.ts";
import { isJsonObject } from "../json.ts";
import type { OrderReport } from "../provider.ts";
import { onOurClock } from "../provider-clock.ts";
import { detailsOf, safeLink } from "../provider-text.ts";
import type { Transaction } from "./endpoints.ts";

const STATUSES = new Map<string, OrderStatus>([
  ["created", "awaiting_deposit"],
  ["authorized", "deposit_seen"],
  ["processing", "processing"],
  ["completed", "completed"],
  ["failed", "failed"],
  ["cancelled", "cancelled"],
]);

function statusOf({ status, errors }: Transaction): OrderStatus | null {
  const known = STATUSES.get(status?.toLowerCase() ?? "") ?? null;
  return known === "failed" && errors.some(({ code }) => code === "transaction.expired") ? "expired" : known;
}

function urlsIn(value: unknown): string[] {
  if (typeof value === "string") return value.startsWith("https://") ? [value] : [];
  return isJsonObject(value) || Array.isArray(value) ? Object.values(value).flatMap(urlsIn) : [];
}

/** Assumed: `redirect_url`, or else the one https URL in the reply. The desk's own return URL is never it. */
export function payersLink(
  { redirect_url }: Transaction,
  reply: unknown,
  returnUrl: string | undefined,
): string | null {
  const own = safeLink(returnUrl ?? null);
  const othersIn = (urls: (string | null)[]) =>
    new Set(urls.map(safeLink).filter((url) => url !== null && url !== own));
  const [named] = othersIn([redirect_url]);
  const [found, another] = othersIn(urlsIn(reply));
  return named ?? (another ? null : (found ?? null));
}

interface Surroundings {
  currency: Asset | null;
  link: string | null;
  clockOffsetMs: number | null;
  reply: string;
}

export function reportOfPayment(
  transaction: Transaction,
  { currency, link, clockOffsetMs, reply }: Surroundings,
): OrderReport {
  const { id, fiat, errors, credited_at } = transaction;
  const money = { asset: currency, amount: fiat.amount };
  const report = reportOf("payment", id, {
    status: statusOf(transaction),
    providerStatus: transaction.status,
    createdAt: onOurClock(transaction.created_at, clockOffsetMs),
    send: money,
    receive: money,
    details: detailsOf({
      Credited: credited_at === null ? null : toSecond(credited_at).replace("T", " ").replace("Z", " UTC"),
      Reason: errors.map(({ code, title }) => reasonInWords(title ?? code ?? "")).join("; "),
    }),
    reply,
  });
  return { ...report, deposit: { ...report.deposit, url: link } };
}
