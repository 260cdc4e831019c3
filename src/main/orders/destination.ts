import { type Asset, assetFacts, describeAsset } from "../../shared/assets.ts";
import { BureauError } from "../../shared/errors.ts";
import type { Destination } from "../../shared/orders.ts";
import type { Quote } from "../../shared/quotes.ts";
import { checkAddress, checkMemo, needsMemo } from "../addresses/check.ts";

export interface TypedDestination {
  address?: string | undefined;
  memo?: string | undefined;
  noMemo: boolean;
}

export interface CheckedDestination {
  address: string;
  memo: string | null;
  warnings: string[];
}

export function checkedAddress(asset: Asset, typed: string, field: string): Omit<CheckedDestination, "memo"> {
  const { verdict, reason, address } = checkAddress(asset, typed);
  if (verdict === "invalid")
    throw new BureauError("invalid_address", `${reason} Nothing was sent.`, { field });
  return { address, warnings: verdict === "unchecked" && reason ? [reason] : [] };
}

/** `providerMemoName` is set where the provider takes a memo, which may be on a network that Bureau does not know. */
export function checkedDestination(
  asset: Asset,
  typed: TypedDestination,
  providerMemoName: string | null,
): CheckedDestination {
  const { address, warnings } = checkedAddress(asset, typed.address ?? "", "address");
  const { network } = assetFacts(asset);
  const memoName = network?.memoName ?? providerMemoName;
  const memo = typed.memo || null;
  const refuse = (message: string) =>
    new BureauError("invalid_input", `${message} Nothing was sent.`, { field: "memo" });

  if (memo !== null) {
    if (typed.noMemo) throw refuse("Give a memo or state that there is none, not both.");
    const fault = checkMemo(asset, memo);
    if (fault) throw refuse(fault);
  } else if (network ? needsMemo(asset, address) : memoName !== null) {
    if (!typed.noMemo) {
      const message = `${describeAsset(asset)} uses a ${memoName}, and a payment to an exchange can be lost without it. Give the memo, or state that this address has none. Nothing was sent.`;
      throw new BureauError("memo_required", message, { field: "memo" });
    }
    warnings.push(`No ${memoName} will be sent. An exchange's address nearly always needs one.`);
  }
  return { address, memo, warnings };
}

/** Where an order's proceeds go, as far as its quote leaves that to the operator. */
export function checkedPayout(
  { delivery, receive }: Quote,
  typed: TypedDestination,
  providerMemoName: string | null,
): Destination & { warnings: string[] } {
  const refuse = (message: string) =>
    new BureauError("invalid_address", `${message} Nothing was sent.`, { field: "address" });
  switch (delivery.to) {
    case "address":
      return checkedDestination(receive.asset, typed, providerMemoName);
    case "account":
      if (typed.address) throw refuse(`${delivery.text} So this order takes no address.`);
      return { address: null, memo: null, warnings: [] };
    case "given":
      if (typed.address && typed.address !== delivery.address)
        throw refuse(`This quote was made for ${delivery.address}.`);
      return { address: delivery.address, memo: delivery.memo, warnings: [] };
    case "choice": {
      const compact = (text: string) => text.replaceAll(/\s/g, "").toUpperCase();
      const wanted = compact(typed.address ?? "");
      const [chosen, another] = delivery.choices.filter(
        ({ address }) => !wanted || compact(address) === wanted,
      );
      if (chosen && (wanted || !another)) return { address: chosen.address, memo: null, warnings: [] };
      throw refuse(
        `Name one of the customer's accounts: ${delivery.choices.map(({ address }) => address).join(", ")}.`,
      );
    }
  }
}
