import type { ApprovalRules } from "../../shared/approvals.ts";
import { assetFacts } from "../../shared/assets.ts";
import { Decimal, describeMoney, type Money } from "../../shared/money.ts";
import type { Order } from "../../shared/orders.ts";
import { type Owner, type Place, placesOf, wasUsed } from "../address-book/entries.ts";
import { allInRate } from "../quotes/ranking.ts";
import type { Database } from "../store/database.ts";
import { readRules } from "./records.ts";

type Trade = Pick<Order, "send" | "receive">;

export function amountReasons(limits: ApprovalRules["amounts"], { send, receive }: Trade): string[] {
  const reaches = ({ asset, amount }: Money, limit: Money) =>
    (asset === limit.asset || assetFacts(asset).unit === limit.asset) &&
    new Decimal(amount).gte(limit.amount);
  return limits.flatMap((limit) => {
    const side = [send, receive].find((money) => reaches(money, limit));
    if (!side) return [];
    return `${describeMoney(side)} ${side === send ? "leaves" : "arrives"}, and ${describeMoney(limit)} or more needs approval.`;
  });
}

export function addressReasons(db: Database, owner: Owner, places: Place[]): string[] {
  if (!readRules(db).newAddresses) return [];
  return places
    .filter((place) => !wasUsed(db, owner, place))
    .map(
      ({ address, memo }) =>
        `${address}${memo ? ` with the memo ${memo}` : ""} has not been used before${owner ? " for this customer" : ""}.`,
    );
}

/** Empty for an order that may be sent at once. */
export function orderReasons(db: Database, order: Order): string[] {
  const { amounts, withdrawals } = readRules(db);
  return [
    ...amountReasons(amounts, order),
    ...(withdrawals && order.kind === "withdrawal" ? ["Every withdrawal needs approval."] : []),
    ...addressReasons(db, order.customer?.id, placesOf(order)),
  ];
}

/** In either direction: a much better price is not what was approved either. */
export function isWithinTolerance(approved: Trade, quoted: Trade, tolerancePercent: string): boolean {
  const isNear = (was: Decimal | string, is: Decimal | string) =>
    new Decimal(is).minus(was).abs().times(100).lte(new Decimal(was).times(tolerancePercent));
  return (
    approved.send.asset === quoted.send.asset &&
    approved.receive.asset === quoted.receive.asset &&
    isNear(approved.send.amount, quoted.send.amount) &&
    isNear(approved.receive.amount, quoted.receive.amount) &&
    isNear(allInRate(approved), allInRate(quoted))
  );
}
