import { describeAsset } from "../../shared/assets.ts";
import { describeMoney } from "../../shared/money.ts";
import { type Order, STATUS_LABELS } from "../../shared/orders.ts";
import { changedDestinations } from "../orders/rules/facts.ts";
import type { OrderReport } from "../providers/provider.ts";

const SIDES = [
  ["send", "Sends"],
  ["receive", "Receives"],
] as const;

/** Every way in which a provider's word contradicts the record. What it leaves blank contradicts nothing. */
export function differences(order: Order, report: OrderReport, echoesAddressesExactly: boolean): string[] {
  const versus = (what: string, theirs: string, ours: string) =>
    theirs === ours ? [] : [`${what} ${theirs} at ${order.connection}, but ${ours} in Bureau.`];
  const ofStatus = report.status
    ? versus("It is", `"${STATUS_LABELS[report.status]}"`, `"${STATUS_LABELS[order.status]}"`)
    : report.providerStatus
      ? versus(
          "It is",
          `"${report.providerStatus}"`,
          `"${order.providerStatus ?? STATUS_LABELS[order.status]}"`,
        )
      : [];
  const ofAmounts = SIDES.flatMap(([side, verb]) => {
    const [ours, { asset, amount }] = [order[side], report[side]];
    if (asset !== null && asset !== ours.asset)
      return versus(verb, describeAsset(asset), describeAsset(ours.asset));
    return amount === null ? [] : versus(verb, describeMoney({ ...ours, amount }), describeMoney(ours));
  });
  const ofAddresses = changedDestinations(order, report, echoesAddressesExactly).map(
    (change) => `${order.connection} names ${change}.`,
  );
  return [...ofStatus, ...ofAmounts, ...ofAddresses];
}
