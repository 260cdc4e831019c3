import { z } from "zod";
import type { Asset } from "../../../shared/assets.ts";
import { HOUR_MS } from "../../../shared/time.ts";
import { type Catalogue, cachedCatalogue } from "../catalogue.ts";
import type { ClientContext } from "../provider.ts";
import { plainText } from "../provider-text.ts";
import type { Call } from "./api.ts";
import { CATALOGUE } from "./endpoints/catalogue.ts";
import {
  FIAT,
  type Instrument,
  type Instruments,
  indexInstruments,
  type Listed,
  listingSchema,
} from "./instruments.ts";
import { allOf, numberedPages, readingAhead } from "./paging.ts";

/** Ten thousand assets are a hundred requests, and the list seldom changes. */
const FRESH_MS = HOUR_MS;

type Family = "asset" | "fiat";

export interface BitpandaCatalogue extends Catalogue<Instruments> {
  /** By the UUID of version 2 or the integer of version 1. The integers are fetched when first needed. */
  identify(family: Family, id: string | null): Promise<Instrument | undefined>;
  /** The same, as Bureau spells it. */
  assetOf(family: Family, id: string | null): Promise<Asset | null>;
  /** Its integer in version 1. Null where its symbol and group do not single one out. */
  numberOf(instrument: Instrument): Promise<string | null>;
}

/** Pairs of an integer and a `joinKey`. */
const numbersSchema = z.array(z.tuple([z.string(), z.string()]));

/** The two versions are not known to share an id. */
function joinKey({ group, symbol }: { group: string | null; symbol: string | null }): string {
  return `${group?.toLowerCase()} ${symbol}`;
}

function onlyOne<Item>(items: readonly Item[] = []): Item | undefined {
  return items.length === 1 ? items[0] : undefined;
}

async function fetchListing(call: Call): Promise<Listed[]> {
  const [fiats, assets] = await Promise.all([
    call(CATALOGUE.fiats, {}),
    allOf(numberedPages(readingAhead((query) => call(CATALOGUE.assets, { query })))),
  ]);
  const currencies = fiats.body.data.map((fiat) => ({
    ...fiat,
    group: FIAT,
    allow_buy: true,
    allow_sell: true,
  }));
  return [...currencies, ...assets].flatMap(({ id, symbol, name, group, allow_buy, allow_sell }) => {
    if (symbol === null) return [];
    const trades = { canBuy: allow_buy ?? true, canSell: allow_sell ?? true };
    return { id, symbol, name: name && plainText(name), group: group?.toLowerCase() ?? "unknown", ...trades };
  });
}

export function openCatalogue(call: Call, baseUrl: string, context: ClientContext): BitpandaCatalogue {
  const instruments = cachedCatalogue(context, {
    key: `instruments ${baseUrl}`,
    schema: listingSchema,
    freshMs: FRESH_MS,
    fetch: () => fetchListing(call),
    index: indexInstruments,
  });

  function numbering(
    family: Family,
    fetch: () => Promise<{ id: string; symbol: string | null; group: string | null }[]>,
  ) {
    return cachedCatalogue(context, {
      key: `${family} numbers ${baseUrl}`,
      schema: numbersSchema,
      freshMs: FRESH_MS,
      fetch: async () => (await fetch()).map((row): [string, string] => [row.id, joinKey(row)]),
      index: (pairs) => ({ keys: new Map(pairs), numbers: Map.groupBy(new Map(pairs), ([, key]) => key) }),
    });
  }
  const numberings = {
    asset: numbering("asset", () =>
      allOf(numberedPages(readingAhead((query) => call(CATALOGUE.numberedAssets, { query })))),
    ),
    fiat: numbering("fiat", async () => {
      const fiats = await allOf(numberedPages((query) => call(CATALOGUE.numberedFiats, { query })));
      return fiats.map((fiat) => ({ ...fiat, group: FIAT }));
    }),
  };

  async function identify(family: Family, id: string | null): Promise<Instrument | undefined> {
    if (id === null) return undefined;
    const { byId, bySymbol } = await instruments.current();
    if (!/^\d+$/.test(id)) return byId(id);
    const key = (await numberings[family].current()).keys.get(id);
    return onlyOne(bySymbol(key?.slice(key.indexOf(" ") + 1) ?? "").filter((each) => joinKey(each) === key));
  }

  return {
    ...instruments,
    identify,
    assetOf: async (family, id) => (await identify(family, id))?.asset ?? null,
    async numberOf(instrument) {
      const { numbers } = await numberings[instrument.group === FIAT ? "fiat" : "asset"].current();
      return onlyOne(numbers.get(joinKey(instrument)))?.[0] ?? null;
    },
  };
}
