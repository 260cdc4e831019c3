import { type Asset, toAsset } from "../../../../shared/assets.ts";

export interface Currency {
  code: string;
  coin: string;
  network: string;
  name: string;
  alias: string;
  asset: Asset;
  tagName: string | null;
  online: boolean;
}

function currency(
  code: string,
  coin: string,
  network: string,
  name: string,
  rest: Partial<Currency> = {},
): Currency {
  const alias = name.toLowerCase().replace(/ .*/, "");
  return {
    code,
    coin,
    network,
    name,
    alias,
    asset: toAsset(coin, network),
    tagName: null,
    online: true,
    ...rest,
  };
}

export const CURRENCIES: readonly Currency[] = [
  currency("BTC", "BTC", "BTC", "Bitcoin"),
  currency("ETH", "ETH", "ETH", "Ethereum"),
  // Listed with the same coin and network as ether itself, as at the real one.
  currency("WETHETH", "ETH", "ETH", "Wrapped Ether (ERC20)", { asset: "WETH:ETH" }),
  currency("USDT", "USDT", "ETH", "Tether (ERC20)"),
  currency("USDTTRC", "USDT", "TRX", "Tether (TRC20)"),
  currency("USDTBSC", "USDT", "BSC", "Tether (BEP20)"),
  currency("USDCETH", "USDC", "ETH", "USD Coin (ERC20)"),
  currency("USDCSOL", "USDC", "SOL", "USD Coin (Solana)"),
  currency("BSC", "BNB", "BSC", "BNB Smart Chain (BEP20)"),
  currency("LTC", "LTC", "LTC", "Litecoin"),
  currency("DOGE", "DOGE", "DOGE", "Dogecoin"),
  currency("SOL", "SOL", "SOL", "Solana"),
  currency("TRX", "TRX", "TRX", "Tron"),
  currency("XMR", "XMR", "XMR", "Monero"),
  currency("XRP", "XRP", "XRP", "Ripple", { tagName: "Destination tag" }),
  currency("XLM", "XLM", "XLM", "Stellar", { tagName: "MEMO" }),
  currency("ZEC", "ZEC", "ZEC", "Zcash", { online: false }),
];
