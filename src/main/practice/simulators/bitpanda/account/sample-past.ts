import { Decimal, toAmount } from "../../../../../shared/money.ts";
import { DAY_MS } from "../../../../../shared/time.ts";
import { openLedger } from "../ledger.ts";
import { FIATS, type Instrument, sampleAsset } from "../markets/instruments.ts";
import { pastPrice } from "../markets/market-figures.ts";
import type { Partner } from "../partner.ts";
import { openOffers } from "../trading/offers.ts";
import { units } from "../trading/requests.ts";
import { movementsOf, priced } from "../trading/trades.ts";

const [EURO] = FIATS as [Instrument];

/** In euros. All are older than a month, so that reconciling the last month does not find them. */
const TRADES = [
  [390, "buy", "SMPM", "9000"],
  [380, "buy", "SMPR", "24000"],
  [310, "buy", "XAU", "18000"],
  [200, "buy", "SMPW", "30000"],
  [96, "buy", "BTC", "12000"],
  [47, "sell", "BTC", "5000"],
] as const;

/** Gives a user trades, a swap and an airdrop to look back on. */
export function addSamplePast(partner: Partner, userId: string): void {
  const nowMs = partner.clock.nowMs();
  const ago = (days: number) => nowMs - days * DAY_MS;
  const offers = openOffers(partner);
  for (const [days, type, symbol, amount] of TRADES) {
    const asset = sampleAsset(symbol);
    const asked = {
      type,
      fiat_id: EURO.id,
      asset_id: asset.id,
      amount: new Decimal(amount),
      amount_defined_for: "fiat",
    } as const;
    const terms = priced(asked, pastPrice(asset, EURO, ago(days), nowMs), true);
    offers.settle(offers.make(userId, ago(days), terms, movementsOf(userId, terms)));
  }

  const [source, target, given] = [sampleAsset("ETH"), sampleAsset("SOL"), "2"];
  const got = toAmount(
    units(
      pastPrice(source, EURO, ago(61), nowMs)
        .times(given)
        .div(pastPrice(target, EURO, ago(61), nowMs)),
    ),
  );
  const swap = {
    type: "swap",
    sourceId: source.id,
    targetId: target.id,
    sourceAmount: given,
    targetAmount: got,
  } as const;
  offers.settle(
    offers.make(userId, ago(61), swap, [
      { holder: userId, instrumentId: source.id, amount: `-${given}` },
      { holder: userId, instrumentId: target.id, amount: got },
    ]),
  );

  const ledger = openLedger(partner);
  const receive = (days: number, cause: string, symbol: string, amount: string) =>
    ledger.post({ atMs: ago(days), cause, reference: partner.newId(), userId }, [
      { holder: userId, instrumentId: sampleAsset(symbol).id, amount },
    ]);
  receive(38, "airdrop", "XLM", "1500");
  receive(12, "deposit", "ETH", "1.5");
}
