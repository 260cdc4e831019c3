import type { Decimal } from "../../../../shared/money.ts";
import { worthAbout } from "../market.ts";
import { isTraded, type Listing } from "./listings.ts";
import { limitsOf, type Terms, termsOf, type Way } from "./pricing.ts";
import type { RateType, TrusteeSpec } from "./spec.ts";

const RESERVE_USD = "2000000";

interface Offer extends Way {
  terms: Terms;
  min: Decimal;
  max: Decimal;
}

function tag(name: string, content: Decimal | string, attributes = ""): string {
  return `<${name}${attributes}>${typeof content === "string" ? content : content.toFixed()}</${name}>`;
}

const withUnit = (amount: Decimal, { unit }: Listing) => `${amount.toFixed()} ${unit}`;

/** Rate, fees and limits, in three of the ways that real feeds write them. */
const SPELLINGS: Record<TrusteeSpec["feedStyle"], (offer: Offer) => string[]> = {
  units: ({ from, to, terms, min, max }) => [
    tag("in", "1.00000000"),
    tag("out", terms.toRate.div(terms.fromRate).toSignificantDigits(12)),
    tag("fromfee", withUnit(terms.flatFromFee, from)),
    tag("fromfee", `${terms.feePercent} %`),
    tag("tofee", withUnit(terms.toFee, to)),
    tag("minamount", withUnit(min, from)),
    tag("maxamount", withUnit(max, from)),
  ],
  bare: ({ terms, min, max }) => [
    tag("in", terms.fromRate),
    tag("out", terms.toRate),
    tag("fromfee", `${terms.feePercent}%${terms.flatFromFee.isZero() ? "" : `, ${terms.flatFromFee}`}`),
    tag("tofee", terms.toFee),
    tag("minamount", min),
    tag("maxamount", max),
  ],
  "version-1.1": ({ from, to, terms, min, max }) => [
    tag("in", terms.fromRate),
    tag("out", terms.toRate),
    tag("fromfee", terms.feePercent, ' type="%"'),
    ...(terms.flatFromFee.isZero() ? [] : [tag("fromfee", terms.flatFromFee)]),
    tag("tofee", terms.toFee),
    tag("frommin", min),
    tag("frommax", max),
    ...(from.network ? [tag("fromnetwork", from.network)] : []),
    ...(to.network ? [tag("tonetwork", to.network)] : []),
  ],
};

const ITEM_WITHOUT_CODE = "<item><from></from><to>BTC</to><in>1</in><out>1</out></item>";

export function ratesFeed(spec: TrusteeSpec, listings: Listing[], atMs: number): string {
  const rateTypes: RateType[] = spec.marginPercent.fixed === null ? ["FLOATING"] : ["FLOATING", "FIXED"];
  const ways = listings.flatMap((from) =>
    listings.flatMap((to) =>
      isTraded(from, to) ? rateTypes.map((rateType) => ({ from, to, rateType })) : [],
    ),
  );
  const items = ways.map((way) => {
    const offer = { ...way, terms: termsOf(way, spec, atMs), ...limitsOf(way.from, spec) };
    const tags = [
      tag("from", way.from.code),
      tag("to", way.to.code),
      ...SPELLINGS[spec.feedStyle](offer),
      tag("amount", worthAbout(RESERVE_USD, way.to.asset)),
      ...(way.rateType === "FIXED" ? [tag("ratetype", way.rateType)] : []),
    ];
    return tag("item", tags.join(""));
  });
  if (spec.feedStyle === "bare") items.push(ITEM_WITHOUT_CODE);
  const version = spec.feedStyle === "version-1.1" ? ' version="1.1"' : "";
  return `<?xml version="1.0" encoding="UTF-8"?>\n${tag("rates", `\n${items.join("\n")}\n`, version)}\n`;
}
