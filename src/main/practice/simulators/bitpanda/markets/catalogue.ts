import type { Call } from "../../simulator.ts";
import { invalid, notFound, numberedPage } from "../envelope.ts";
import { openLedger } from "../ledger.ts";
import type { Area, Partner } from "../partner.ts";
import { FIATS, type Instrument, sampleAssets } from "./instruments.ts";
import { quotation } from "./market-figures.ts";

const TYPES: Readonly<Record<string, string>> = {
  coin: "cryptocoin",
  token: "cryptocoin",
  leveraged_token: "cryptocoin",
  metal: "commodity",
  index: "index",
};

const catalogues = new WeakMap<Partner, ReadonlyMap<string, Instrument>>();

/** By UUID. */
export function assetsOf(partner: Partner): ReadonlyMap<string, Instrument> {
  const assets =
    catalogues.get(partner) ??
    new Map(sampleAssets(partner.spec.fillerAssets).map((each) => [each.id, each]));
  catalogues.set(partner, assets);
  return assets;
}

export function assetWithId(partner: Partner, id: string): Instrument {
  const asset = assetsOf(partner).get(id);
  if (!asset) throw notFound("Asset");
  return asset;
}

export function fiatWithId(id: string): Instrument {
  const fiat = FIATS.find((each) => each.id === id);
  if (!fiat) throw notFound("Fiat");
  return fiat;
}

export function fiatNamed(symbol = "EUR"): Instrument {
  const fiat = FIATS.find((each) => each.symbol === symbol);
  if (!fiat) throw invalid("currency", "is invalid");
  return fiat;
}

export function listedAsset(asset: Instrument, { query, nowMs }: Call): object {
  const { id, symbol, name, group } = asset;
  const names = { id, symbol, name, type: TYPES[group] ?? "security", group };
  return {
    ...names,
    allow_buy: true,
    allow_sell: true,
    ...quotation(asset, fiatNamed(query.currency), nowMs),
  };
}

export function catalogueArea(partner: Partner): Area {
  const ledger = openLedger(partner);

  function assetPage(call: Call, idOf: (asset: Instrument) => string | number): object {
    const page = numberedPage(call, [...assetsOf(partner).values()]);
    return { ...page, data: page.data.map((asset) => ({ ...listedAsset(asset, call), id: idOf(asset) })) };
  }

  const withBalance = ({ id, number, symbol, name }: Instrument) => ({
    id: number,
    symbol,
    name,
    balance: ledger.balance(null, id).toFixed(8),
  });
  const listing = { method: "GET", role: "catalogue" } as const;
  return {
    routes: [
      { ...listing, path: "/v2/assets", answer: (call) => assetPage(call, ({ id }) => id) },
      { ...listing, path: "/v1/assets", answer: (call) => assetPage(call, ({ number }) => number) },
      {
        ...listing,
        path: "/v2/fiats",
        answer: () => ({ data: FIATS.map(({ id, symbol, name }) => ({ id, symbol, name })) }),
      },
      { ...listing, path: "/v1/fiats", answer: (call) => numberedPage(call, FIATS.map(withBalance)) },
    ],
  };
}
