import { z } from "zod";
import { MINUTE_MS } from "../../../../../shared/time.ts";
import type { Call } from "../../simulator.ts";
import { bodyOf, cursorPage, invalid, json, notFound, Rejection, timeOf, uuidFrom } from "../envelope.ts";
import { assetsOf } from "../markets/catalogue.ts";
import { FIATS } from "../markets/instruments.ts";
import type { Area, Partner } from "../partner.ts";
import { matches } from "../trading/requests.ts";
import { type TimelineRow, timelineOf } from "./timeline.ts";

const LINK_LIFE_MS = 5 * MINUTE_MS;

interface Report {
  id: string;
  userId: string;
  type: "account-statement" | "crypto-tax";
  from: string;
  to: string;
  askedAtMs: number;
}

const periodSchema = z.object({ from: z.iso.date(), to: z.iso.date() });

export function reportsArea(partner: Partner): Area {
  const statements = partner.shelf<Report>("reports");
  const links = partner.shelf<{ report: Report; endsAtMs: number }>("report-links");
  const isReady = ({ askedAtMs }: Report, nowMs: number) => nowMs >= askedAtMs + partner.spec.stepMs;

  /** Newest first. A sample user has last year's tax report. */
  function reportsOf(call: Call): Report[] {
    const { id: userId } = partner.userOf(call);
    const asked = statements
      .all()
      .filter((each) => each.userId === userId)
      .sort((a, b) => b.askedAtMs - a.askedAtMs);
    if (!partner.spec.sampleUserIds.includes(userId)) return asked;
    const year = new Date(call.nowMs).getUTCFullYear() - 1;
    const period = { from: `${year}-01-01`, to: `${year}-12-31`, askedAtMs: Date.UTC(year + 1, 0) };
    return [...asked, { id: uuidFrom(`${userId}/tax/${year}`), userId, type: "crypto-tax", ...period }];
  }

  function worded(report: Report, { nowMs }: Call) {
    const { id, type, from, to, askedAtMs } = report;
    return {
      id,
      type,
      from,
      to,
      status: isReady(report, nowMs) ? "finished" : "in_progress",
      created_at: timeOf(askedAtMs),
    };
  }

  function list(call: Call): object {
    const rows = reportsOf(call)
      .map((report) => worded(report, call))
      .filter((row) => matches(call, row, "type"));
    const { data: items } = cursorPage(call, rows, { cursor: "after", size: "page_size" });
    return {
      start_cursor: items[0]?.id ?? null,
      end_cursor: items.at(-1)?.id ?? null,
      has_next_page: items.length > 0 && items.at(-1) !== rows.at(-1),
      has_previous_page: call.query.after !== undefined,
      page_size: items.length,
      items,
    };
  }

  function create(call: Call): Response {
    const { id: userId } = partner.userOf(call);
    const { from, to } = bodyOf(call, periodSchema);
    if (to < from) throw invalid("to", "must not precede from");
    const report: Report = {
      id: partner.newId(),
      userId,
      type: "account-statement",
      from,
      to,
      askedAtMs: call.nowMs,
    };
    statements.set(report.id, report);
    return json({ data: worded(report, call) }, 202);
  }

  function link(call: Call): object {
    const report = reportsOf(call).find(({ id }) => id === call.params.id);
    if (!report) throw notFound("Report");
    if (!isReady(report, call.nowMs)) return { data: worded(report, call) };
    const [signature, endsAtMs] = [partner.newId(), call.nowMs + LINK_LIFE_MS];
    links.set(signature, { report, endsAtMs });
    const download_url = call.url.href.replace(/\/v1\/reports\/.*/, `/downloads?signature=${signature}`);
    return { data: { ...worded(report, call), download_url, expires_at: timeOf(endsAtMs) } };
  }

  function lineOf(row: TimelineRow): string {
    const symbolOf = (id = "") => assetsOf(partner).get(id)?.symbol;
    const sign = row.direction === "outgoing" ? "-" : "";
    const change = row.target_asset_id
      ? `-${row.source_asset_amount} ${symbolOf(row.source_asset_id)} ${row.target_asset_amount} ${symbolOf(row.target_asset_id)}`
      : `${sign}${row.asset_amount} ${symbolOf(row.asset_id)}`;
    const fiat = FIATS.find(({ id, number }) => [id, String(number)].includes(row.fiat_id ?? ""));
    return [row.time, row.type, change, row.fiat_amount, fiat?.symbol].join(",");
  }

  function download({ query, nowMs }: Call): Response {
    const found = links.get(query.signature ?? "");
    if (!found || found.endsAtMs <= nowMs) throw new Rejection(403, "link_expired", "The link has expired.");
    const { userId, type, from, to } = found.report;
    const rows = timelineOf(partner, userId, nowMs).filter(
      ({ time }) => time.slice(0, 10) >= from && time.slice(0, 10) <= to,
    );
    const lines = [
      `Practice ${type} from ${from} to ${to}: sample data`,
      "time,type,assets,amount,currency",
      ...rows.reverse().map(lineOf),
    ];
    return new Response(`${lines.join("\r\n")}\r\n`, { headers: { "content-type": "text/csv" } });
  }

  function types(call: Call): object {
    partner.userOf(call);
    return { data: ["account-statement", "crypto-tax"] };
  }

  const read = { method: "GET", role: "look_up" } as const;
  return {
    routes: [
      { ...read, path: "/v1/reports/user-reports/types", answer: types },
      { ...read, path: "/v1/reports/user-reports", answer: list },
      { method: "POST", role: "onboard", path: "/v1/reports/user-reports", answer: create },
      { ...read, path: "/v1/reports/user-reports/{id}", answer: link },
      { ...read, path: "/downloads", needsNoToken: true, answer: download },
    ],
  };
}
