import { assetFacts } from "../../../shared/assets.ts";
import { Decimal, type Money, toAmount } from "../../../shared/money.ts";
import type { Fee, RateKind } from "../../../shared/quotes.ts";
import type { Settings } from "./settings.ts";

const BASE_PERCENT: Readonly<Record<RateKind, string>> = { fixed: "1", floating: "0.5" };

type Affiliate = Pick<Settings, "afftax" | "affbase">;

/** What FixedFloat keeps: never less than the desk earns, nor more than its base, as the page's table has it. */
function providerPercent(rate: RateKind, { afftax, affbase }: Affiliate): Decimal {
  const base = new Decimal(BASE_PERCENT[rate]);
  if (afftax === undefined || affbase === undefined) return base;
  const afterShare = base.minus(base.times(affbase));
  return Decimal.min(base, Decimal.max(afterShare, afftax));
}

/** No reply itemises a fee, so these are worked out from the published percentages, and labelled so. */
export function feesInRate(send: Money, rate: RateKind, affiliate: Affiliate): Fee[] {
  const fee = (kind: Fee["kind"], percent: Decimal, label: string): Fee => {
    const amount = percent.times(send.amount).div(100).toDecimalPlaces(assetFacts(send.asset).decimals);
    return { kind, label, asset: send.asset, amount: toAmount(amount) };
  };
  const kept = providerPercent(rate, affiliate);
  const desk = new Decimal(affiliate.afftax ?? "0");
  const isCeiling = affiliate.afftax !== undefined && affiliate.affbase === undefined && desk.lt(kept);
  return [
    fee("provider", kept, `Published fee of ${isCeiling ? "up to " : ""}${kept} %, built into the rate`),
    fee("desk", desk, `Desk's fee of ${desk} %, built into the rate`),
  ].filter(({ amount }) => amount !== "0");
}
