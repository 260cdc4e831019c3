import type { AssetFact } from "../../../../shared/back-office/markets.ts";
import { constantInWords } from "../constant-words.ts";
import type { FactName } from "../endpoints/markets.ts";
import type { Answer } from "../replies.ts";

const GROUPS = new Map([
  ["etf", "ETF"],
  ["equity_etf", "Equity ETF"],
  ["etc", "ETC"],
  ["equity_etc", "Equity ETC"],
  ["index", "Crypto index"],
]);

export function groupInWords(group: string | null): string {
  const key = group?.toLowerCase() ?? "other";
  return GROUPS.get(key) ?? constantInWords(key);
}

/** In the order in which they are shown. The units of the last four are assumed. */
const FACTS: Readonly<Record<FactName, readonly [label: string, kind: AssetFact["kind"]]>> = {
  isin: ["ISIN", "text"],
  issuer: ["Issuer", "text"],
  sector: ["Sector", "text"],
  market_cap: ["Market cap", "money"],
  fund_size: ["Fund size", "money"],
  volume_24h: ["Traded in 24 hours", "money"],
  high_52w: ["52-week high", "money"],
  low_52w: ["52-week low", "money"],
  volatility: ["Volatility", "percent"],
  circulating_supply: ["In circulation", "number"],
  max_supply: ["Largest supply", "number"],
  dividend_yield: ["Dividend yield", "percent"],
  pe_ratio: ["Price to earnings", "number"],
  expense_ratio: ["Yearly costs", "percent"],
  consensus_mechanism: ["Consensus", "text"],
  energy_consumption: ["Energy, kWh a year", "number"],
  energy_intensity: ["Energy, kWh a transaction", "number"],
  renewable_energy_consumption: ["Renewable share", "percent"],
  ghg_emissions: ["Emissions, t CO₂e a year", "number"],
};

export function factsIn({
  body,
  unusable,
}: Answer<{ data: Partial<Record<FactName, string | null>> }>): AssetFact[] {
  const facts = Object.entries(FACTS).flatMap(([name, [label, kind]]) => {
    const value = body.data[name as FactName];
    return value === undefined ? [] : { label, kind, value };
  });
  // A list of dashes would hide that the reply has another shape than Bureau assumes.
  if (facts.every(({ value }) => value === null)) throw unusable("none of the fields that Bureau expects");
  return facts;
}
