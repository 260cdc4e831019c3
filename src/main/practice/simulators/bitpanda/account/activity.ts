import { Decimal } from "../../../../../shared/money.ts";
import type { Call } from "../../simulator.ts";
import { cursorPage, invalid, notFound, numberedPage } from "../envelope.ts";
import { assetWithId } from "../markets/catalogue.ts";
import { FIATS, type Instrument } from "../markets/instruments.ts";
import { displayed, pastPrice } from "../markets/market-figures.ts";
import type { Area, Partner } from "../partner.ts";
import { matches } from "../trading/requests.ts";
import { timelineOf } from "./timeline.ts";

const LARGEST_PAGE = 50;
const [EURO] = FIATS as [Instrument];

export function activityArea(partner: Partner): Area {
  const rowsOf = (call: Call) => timelineOf(partner, partner.userOf(call).id, call.nowMs);

  function timeline(call: Call): object {
    if (Number(call.query.size) > LARGEST_PAGE) throw invalid("size", "is out of range");
    const rows = rowsOf(call).filter((row) => matches(call, { ...row }, "category", "asset_id"));
    return cursorPage(call, rows, { cursor: "cursor", size: "size" });
  }

  function trades(call: Call): object {
    const done = rowsOf(call).filter(
      ({ category, type, status }) => category === "trade" && type !== "swap" && status === "finished",
    );
    return numberedPage(
      call,
      done.filter((row) => matches(call, { ...row }, "asset_id")),
    );
  }

  const details = (category: string) => (call: Call) => {
    const row = rowsOf(call).find((each) => each.id === call.params.id && each.category === category);
    if (!row?.asset_id) throw notFound("Transaction");
    const price = pastPrice(assetWithId(partner, row.asset_id), EURO, Date.parse(row.time), call.nowMs);
    const fiat_amount = row.fiat_amount ?? new Decimal(row.asset_amount ?? 0).times(price).toFixed(2);
    return {
      data: { ...row, fiat_id: EURO.id, fiat_amount, asset_price: displayed(price), tax_amount: "0.00" },
    };
  };

  const read = { method: "GET", role: "look_up" } as const;
  return {
    routes: [
      { ...read, path: "/v1/transactions", answer: timeline },
      { ...read, path: "/v2/trades", answer: trades },
      { ...read, path: "/v1/corporate-actions/{id}", answer: details("corporate_action") },
      { ...read, path: "/v1/non-user-initiated-transactions/{id}", answer: details("non_user_initiated") },
      { ...read, path: "/v2/crypto-actions/{id}", answer: details("crypto_action") },
    ],
  };
}
