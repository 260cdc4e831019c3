import { Decimal } from "../../../../shared/money.ts";
import { payoutCost, roundUp, worthAbout } from "../market.ts";
import { bare, refusal } from "./routes.ts";

export const CURRENCIES = ["EUR", "USD"];
const COINS = ["BTC", "ETH", "LTC", "XRP", "XLM", "SOL", "DOGE"];
const LEAST_HANDLING_FEE = "2.99";
/** The desk's own share. The list of methods leaves it out, so a client must ask for a quote's details. */
const PARTNER_PERCENT = "0.25";

/** Every figure is made up. The handling fee is on the leg that is in a currency. */
export const METHODS = [
  { inMedium: "bank", outMedium: "blockchain", percent: "0.5", leastUsd: "54", mostUsd: "54000" },
  { inMedium: "card", outMedium: "blockchain", percent: "2.5", leastUsd: "21.6", mostUsd: "5400" },
  { inMedium: "blockchain", outMedium: "bank", percent: "0.75", leastUsd: "54", mostUsd: "54000" },
] as const;
export type Method = (typeof METHODS)[number];

function currenciesOf({ inMedium }: Method): { taken: string[]; paid: string[] } {
  return inMedium === "blockchain" ? { taken: COINS, paid: CURRENCIES } : { taken: CURRENCIES, paid: COINS };
}

export function methodFor(inMedium: unknown, outMedium: unknown, from: string, to: string): Method {
  const method = METHODS.find((each) => each.inMedium === inMedium && each.outMedium === outMedium);
  if (method && currenciesOf(method).taken.includes(from) && currenciesOf(method).paid.includes(to))
    return method;
  throw refusal(400, "invalid_argument", "No payment method has these media and currencies");
}

export interface Charge {
  handling: Decimal;
  partner: Decimal;
  network: Decimal;
  total: Decimal;
  isLeast: boolean;
}

/** The fees on one leg of a trade. */
export function chargeOn(method: Method, leg: "in" | "out", currency: string, amount: Decimal): Charge {
  const none = new Decimal(0);
  if (!CURRENCIES.includes(currency)) {
    const network = leg === "out" ? payoutCost(currency) : none;
    return { handling: none, partner: none, network, total: network, isLeast: false };
  }
  const share = (percent: string) => roundUp(amount.times(percent).div(100), currency);
  const [handling, partner] = [
    Decimal.max(share(method.percent), LEAST_HANDLING_FEE),
    share(PARTNER_PERCENT),
  ];
  return {
    handling,
    partner,
    network: none,
    total: handling.plus(partner),
    isLeast: handling.eq(LEAST_HANDLING_FEE),
  };
}

export function methodReply(method: Method, forTrader: boolean): object {
  const { inMedium, outMedium, percent, leastUsd, mostUsd } = method;
  const { taken, paid } = currenciesOf(method);
  const isSale = inMedium === "blockchain";
  const each = (codes: string[], amount: (code: string) => Decimal | string) =>
    Object.fromEntries(codes.map((code) => [code, bare(amount(code))]));
  return {
    inMedium,
    outMedium,
    inCurrencies: taken,
    outCurrencies: paid,
    inFixedFees: each(taken, () => "0"),
    inPercentageFee: bare(isSale ? "0" : percent),
    outFixedFees: each(paid, (code) => (isSale ? "0" : payoutCost(code))),
    outPercentageFee: bare(isSale ? percent : "0"),
    [isSale ? "minimumOutFees" : "minimumInFees"]: each(CURRENCIES, () => LEAST_HANDLING_FEE),
    minimumInAmounts: each(taken, (code) => worthAbout(leastUsd, code)),
    ...(forTrader && { limitInAmounts: each(taken, (code) => worthAbout(mostUsd, code)), canTrade: true }),
  };
}
