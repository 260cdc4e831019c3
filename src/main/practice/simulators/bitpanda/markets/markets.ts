import { Decimal } from "../../../../../shared/money.ts";
import { DAY_MS } from "../../../../../shared/time.ts";
import type { Call } from "../../simulator.ts";
import { invalid, notFound, timeOf } from "../envelope.ts";
import type { Route } from "../gateway.ts";
import type { Area, Partner } from "../partner.ts";
import { SPREAD } from "../trading/trades.ts";
import { networksOf } from "../transfers/networks.ts";
import { assetsOf, assetWithId, fiatNamed, fiatWithId, listedAsset } from "./catalogue.ts";
import { FIATS, type Instrument, priceOf } from "./instruments.ts";
import { displayed, pastPrice, TAGS, tagNamed, unitsIssued } from "./market-figures.ts";

const PERIOD_DAYS = new Map(
  Object.entries({ day: 1, week: 7, month: 30, "6m": 182, year: 365, "5y": 1_826 }),
);
const HISTORY_STEPS = 96;
const DETAILED_GROUPS = "coin token metal index stock equity_stock etf equity_etf etc equity_etc".split(" ");
const INDEX_PARTS = [
  ["BTC", "Bitcoin", "45.00"],
  ["ETH", "Ethereum", "27.50"],
  ["SOL", "Solana", "12.50"],
  ["XRP", "XRP", "9.00"],
  ["DOGE", "Dogecoin", "6.00"],
] as const;

const isCoin = ({ group }: Instrument) => group === "coin" || group === "token";

function pricesOver(days: number, asset: Instrument, fiat: Instrument, nowMs: number) {
  return Array.from({ length: HISTORY_STEPS + 1 }, (_, step) => {
    const atMs = nowMs - ((HISTORY_STEPS - step) * days * DAY_MS) / HISTORY_STEPS;
    return { time: timeOf(atMs), price: displayed(pastPrice(asset, fiat, atMs, nowMs)) };
  });
}

function detailsOf(asset: Instrument, fiat: Instrument, nowMs: number): object {
  const year = pricesOver(365, asset, fiat, nowMs).map(({ price }) => price);
  const range = {
    high_52w: displayed(Decimal.max(...year)),
    low_52w: displayed(Decimal.min(...year)),
    volatility: "8.4",
  };
  const worth = priceOf(asset, fiat, nowMs).times(unitsIssued(asset));
  const isin = `XX${String(asset.number).padStart(10, "0")}`;
  if (isCoin(asset)) {
    const supply = {
      circulating_supply: unitsIssued(asset).toFixed(),
      max_supply: asset.symbol === "BTC" ? "21000000" : null,
    };
    return {
      ...range,
      ...supply,
      market_cap: worth.toFixed(0),
      volume_24h: worth.div(40).toFixed(0),
      networks: networksOf(asset),
    };
  }
  if (asset.group.endsWith("stock")) {
    return {
      ...range,
      isin,
      sector: "Sample industry",
      market_cap: worth.toFixed(0),
      dividend_yield: "2.1",
      pe_ratio: "17.4",
    };
  }
  if (!/et[fc]$/.test(asset.group)) return range;
  return { ...range, isin, issuer: "Sample Funds", fund_size: worth.toFixed(0), expense_ratio: "0.22" };
}

/** Every figure and description is made up. */
export function marketsArea(partner: Partner): Area {
  const assetIn = ({ params }: Call) => assetWithId(partner, params.id ?? "");
  const assetOrFiat = (id = "") => FIATS.find((fiat) => fiat.id === id) ?? assetWithId(partner, id);

  function history(call: Call): object {
    const days = PERIOD_DAYS.get(call.params.period ?? "");
    if (!days) throw invalid("period", "is invalid");
    return { data: pricesOver(days, assetIn(call), fiatNamed(call.params.currency), call.nowMs) };
  }

  function details(group: string, call: Call): object {
    const asset = assetIn(call);
    if (asset.group !== group) throw notFound("Asset");
    return { data: detailsOf(asset, fiatNamed(call.query.currency), call.nowMs) };
  }

  function information(call: Call): object {
    const description = `Sample text about ${assetIn(call).name}. On the practice desk, its prices and figures are made up.`;
    return { data: [{ description, maintenance_reason: null }] };
  }

  function allocations({ params }: Call): object {
    const asset = [...assetsOf(partner).values()].find(({ number }) => String(number) === params.id);
    if (asset?.group !== "index") throw notFound("Index");
    return {
      data: INDEX_PARTS.map(([asset_symbol, asset_name, percentage]) => ({
        asset_symbol,
        asset_name,
        percentage,
      })),
    };
  }

  function sustainability(call: Call): object {
    const asset = assetIn(call);
    if (!isCoin(asset)) throw notFound("ESG data");
    const isMined = ["BTC", "LTC", "DOGE"].includes(asset.symbol);
    const data = {
      consensus_mechanism: isMined ? "Proof of work" : "Proof of stake",
      energy_consumption: isMined ? "5000000000" : "2000000",
      energy_intensity: isMined ? "12.5" : "0.0002",
      renewable_energy_consumption: "25",
      ghg_emissions: isMined ? "2000000" : "800",
    };
    return { data };
  }

  function price(call: Call): object {
    partner.userOf(call);
    const { asset_id = "", fiat_id = "", type } = call.query;
    if (type !== "buy" && type !== "sell") throw invalid("type", "is invalid");
    const middle = priceOf(assetWithId(partner, asset_id), fiatWithId(fiat_id), call.nowMs);
    return { data: { price: displayed(middle.times(SPREAD.times(type === "buy" ? 1 : -1).plus(1))) } };
  }

  function rate({ params, nowMs }: Call, margin: Decimal): object {
    const middle = priceOf(assetOrFiat(params.source), assetOrFiat(params.target), nowMs);
    return { exchange_rate: middle.minus(middle.times(margin)).toFixed(8) };
  }

  const tags = Object.entries(TAGS).map(([type, names]) => ({ type, tags: names.map(tagNamed) }));
  const answers: Record<string, Route["answer"]> = {
    "/v2/assets/{id}": (call) => ({ data: listedAsset(assetIn(call), call) }),
    "/v2/assets/{id}/info": information,
    "/v2/assets/{id}/esg": sustainability,
    "/v2/assets/{id}/fiats/{currency}/history/{period}": history,
    "/v1/assets/{id}/allocations": allocations,
    "/v1/tags": () => ({ data: tags }),
    "/v2/prices": price,
    "/v1/exchange-rate/{source}/{target}": (call) => rate(call, new Decimal(0)),
    "/v1/exchange/{source}/{target}": (call) => rate(call, SPREAD),
  };
  for (const group of DETAILED_GROUPS)
    answers[`/v2/asset-groups/${group}/assets/{id}`] = (call) => details(group, call);
  return {
    routes: Object.entries(answers).map(([path, answer]) => ({
      method: "GET",
      path,
      role: "look_up",
      answer,
    })),
  };
}
