import { parseAsset } from "../../shared/assets.ts";
import type { OrderFilter } from "../../shared/contract/orders.ts";
import { BureauError } from "../../shared/errors.ts";
import { type Amount, Decimal } from "../../shared/money.ts";
import { addDays, startOfDayMs } from "../../shared/period.ts";
import { toInstant } from "../../shared/time.ts";
import { parseSearch } from "./search.ts";

/** One part of a filter, as SQL. What a person gave is only ever in `values`. */
export interface Criterion {
  where: string;
  values: Record<string, string>;
  /** Lists from an index alone the `seq` of every order that may match. */
  candidates?: string;
  /** An index that holds the matches in order of age. */
  ageIndex?: string;
}

const EQUALITIES = {
  customerId: ["customer_id", "orders_by_customer"],
  status: ["status", "orders_by_status"],
  kind: ["kind", "orders_by_kind"],
  operator: ["operator", "orders_by_operator"],
  connection: ["connection", "orders_by_connection"],
  provider: ["provider", "orders_by_provider"],
} as const;

const SIDES = ["send", "receive"];

/** Text that sorts as the amount does, as in the columns `send_key` and `receive_key`. */
function amountKey(amount: Amount): string {
  const digits = (amount.includes(".") ? amount : `${amount}.`).replace(/^0+|0+$/g, "");
  return String(digits.indexOf(".")).padStart(3, "0") + digits;
}

export function periodCriteria({ from, to, timeZone = "UTC" }: OrderFilter): Criterion[] {
  if (from && to && from > to) {
    throw new BureauError("invalid_input", `The period ends on ${to}, before it begins on ${from}.`, {
      field: "to",
    });
  }
  const start = (day: string) => toInstant(startOfDayMs(day, timeZone));
  const where = [from && "created_at >= @from", to && "created_at < @until"].filter(Boolean).join(" AND ");
  const values = { ...(from && { from: start(from) }), ...(to && { until: start(addDays(to, 1)) }) };
  return where
    ? [{ where, values, candidates: `SELECT seq FROM orders INDEXED BY orders_by_age WHERE ${where}` }]
    : [];
}

function equalityCriteria(filter: OrderFilter): Criterion[] {
  return Object.entries(EQUALITIES).flatMap(([field, [column, ageIndex]]) => {
    const value = filter[field as keyof typeof EQUALITIES];
    if (!value) return [];
    const where = `${column} = @${field}`;
    const candidates = `SELECT seq FROM orders INDEXED BY ${ageIndex} WHERE ${where}`;
    return { where, values: { [field]: value }, candidates, ageIndex };
  });
}

/** The asset and the range must hold on the same side: 1 to 2 BTC is not met by 1.5 ETH sent for BTC. */
function moneyCriteria({ asset, minAmount, maxAmount }: OrderFilter): Criterion[] {
  if (minAmount && maxAmount && new Decimal(minAmount).gt(maxAmount)) {
    const message = `The greatest amount, ${maxAmount}, is below the least, ${minAmount}.`;
    throw new BureauError("invalid_input", message, { field: "maxAmount" });
  }
  if (!(asset || minAmount || maxAmount)) return [];
  const values = {
    ...(asset && { asset: parseAsset(asset) }),
    ...(minAmount && { least: amountKey(minAmount) }),
    ...(maxAmount && { greatest: amountKey(maxAmount) }),
  };
  const holdsOn = (side: string) =>
    [
      asset && `${side}_asset = @asset`,
      minAmount && `${side}_key >= @least`,
      maxAmount && `${side}_key <= @greatest`,
    ]
      .filter(Boolean)
      .join(" AND ");
  const candidatesOn = (side: string) =>
    `SELECT seq FROM orders INDEXED BY orders_by_${side}_${asset ? "asset" : "amount"} WHERE ${holdsOn(side)}`;
  const where = `(${SIDES.map(holdsOn).join(" OR ")})`;
  return [{ where, values, candidates: SIDES.map(candidatesOn).join(" UNION ALL ") }];
}

export const SEARCH_CANDIDATES = "SELECT rowid FROM order_search WHERE order_search MATCH @match";
/** Wherever a short word stands, a trigram begins with it. */
export const SHORT_WORD_CANDIDATES =
  "SELECT doc FROM order_trigrams WHERE term >= @word0 AND term < @word0 || char(0x10FFFF)";

function searchCriteria({ search }: OrderFilter): Criterion[] {
  if (!search) return [];
  const { words, match } = parseSearch(search);
  const where = words.map((_, index) => `instr(search_text, @word${index})`).join(" AND ") || "FALSE";
  const values = Object.fromEntries(words.map((word, index) => [`word${index}`, word]));
  if (match) return [{ where, values: { ...values, match }, candidates: SEARCH_CANDIDATES }];
  return [{ where, values, ...(words.length > 0 && { candidates: SHORT_WORD_CANDIDATES }) }];
}

/** All but the period, with what tends to match the fewest orders first. */
export function narrowingCriteria(filter: OrderFilter): Criterion[] {
  return [...searchCriteria(filter), ...equalityCriteria(filter), ...moneyCriteria(filter)];
}
