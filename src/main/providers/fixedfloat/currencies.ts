import { z } from "zod";
import { type Asset, toAsset } from "../../../shared/assets.ts";
import { offeredAssetSchema } from "../../../shared/quotes.ts";
import { type Catalogue, cachedCatalogue } from "../catalogue.ts";
import type { ClientContext } from "../provider.ts";
import { plainText } from "../provider-text.ts";
import { flagField, listField, partField, textField, wordField } from "../reply-fields.ts";
import type { Call, Success } from "./calls.ts";

/** How every reply names a currency. */
export const NAMING = { code: textField, coin: wordField, network: wordField };
export type Naming = z.infer<z.ZodObject<typeof NAMING>>;

const cciesSchema = listField(
  partField({ ...NAMING, name: textField, recv: flagField, send: flagField, tag: textField }),
);

const currencySchema = offeredAssetSchema.extend({ code: z.string() });
type Currency = z.infer<typeof currencySchema>;

export interface Currencies {
  byAsset: ReadonlyMap<Asset, Currency>;
  byCode: ReadonlyMap<string, Currency>;
}

/** Wrapped and bridged tokens come with the `coin` of the original. Only the code tells WETHETH from ETH. */
function spelledAsset({ code, coin, network }: Naming): Asset | null {
  if (code === null || coin === null) return null;
  const spelled = code.toUpperCase();
  if (spelled.startsWith(`W${coin}`)) return toAsset(`W${coin}`, network);
  const stem = network !== null && spelled.endsWith(network) ? spelled.slice(0, -network.length) : "";
  return toAsset(stem.includes(coin) ? stem : coin, network);
}

/** The list decides where it knows the code, so that an order names its assets as its quote did. */
export function assetNamed(naming: Naming, currencies: Currencies | null): Asset | null {
  return currencies?.byCode.get(naming.code ?? "")?.asset ?? spelledAsset(naming);
}

function readCurrencies({ data, unusable }: Success): Currency[] {
  const listed = cciesSchema.parse(data).flatMap((entry) => {
    const asset = spelledAsset(entry);
    return asset && entry.code ? [{ ...entry, code: entry.code, asset }] : [];
  });
  if (listed.length === 0) throw unusable("no currencies");
  const claims = Map.groupBy(listed, ({ asset }) => asset);
  return listed.map(({ asset, code, coin, network, name, recv, send, tag }) => {
    // Where two codes still claim one asset, only the plainly spelled one may have it: a guess could pay out
    // the wrong token.
    const isSole = claims.get(asset)?.every((claim) => claim.code === code);
    const isPlain = code === coin || code === network;
    return {
      code,
      asset: isSole || isPlain ? asset : toAsset(code, network),
      name: name && plainText(name),
      canSend: recv !== false,
      canReceive: send !== false,
      memoName: tag && plainText(tag),
    };
  });
}

export function currencyCatalogue(
  call: Call,
  baseUrl: string,
  context: ClientContext,
): Catalogue<Currencies> {
  return cachedCatalogue(context, {
    key: `ccies ${baseUrl}`,
    schema: z.array(currencySchema),
    fetch: () => call("ccies", {}, readCurrencies),
    index: (currencies) => ({
      byAsset: new Map(currencies.map((currency) => [currency.asset, currency])),
      byCode: new Map(currencies.map((currency) => [currency.code, currency])),
    }),
  });
}
