import { describeAsset } from "../../shared/assets.ts";
import type { CoinNetwork, TravelRule, Validation, Wallet } from "../../shared/back-office/transfers.ts";
import type { ParsedInput } from "../../shared/contract/index.ts";
import { BureauError, toProblem } from "../../shared/errors.ts";
import { checkAddress } from "../addresses/check.ts";
import { checkedDestination } from "../orders/destination.ts";
import type { Transfers } from "../providers/back-office/transfers.ts";
import type { Context } from "../workspace/context.ts";
import { changeAccount } from "./account-changes.ts";
import { backOfficeFor, type OpenAccount } from "./areas.ts";

type Book = { transfers: Transfers; account: OpenAccount };

export async function chosenNetwork(
  transfers: Transfers,
  { coin, networkId }: { coin: string; networkId: string },
): Promise<CoinNetwork> {
  const network = (await transfers.networks(coin)).find(({ id }) => id === networkId);
  if (network) return network;
  throw new BureauError("invalid_input", "Choose a network.", { field: "networkId" });
}

/** Bureau checks first, so that an address that is plainly wrong goes nowhere. */
export async function validateWallet(
  { transfers, account }: Book,
  input: ParsedInput<"transfers.validate">,
): Promise<Validation & { network: CoinNetwork; wallet: Wallet }> {
  const network = await chosenNetwork(transfers, input);
  const { asset } = network;
  const { address, ...bureau } = checkAddress(asset, input.address);
  if (bureau.verdict === "invalid")
    return { bureau, provider: null, network, wallet: { asset, address, memo: null } };
  const wallet = { asset, address, memo: checkedDestination(asset, input, null).memo };
  const provider = await transfers
    .validate(account, network, wallet)
    .catch((error) => ({ verdict: "unchecked" as const, reason: toProblem(error).message }));
  return { bureau, provider, network, wallet };
}

/** Keeps only what the answers call for, so that a name typed before a change of mind is not sent. */
async function completed({ transfers, account }: Book, typed: TravelRule): Promise<TravelRule> {
  const { hosting, isCustomers } = typed;
  const missing = (field: keyof TravelRule, message: string) =>
    new BureauError("invalid_input", message, { field: `travelRule.${field}` });
  if (hosting === null) throw missing("hosting", "Say where the address is kept.");
  const vasp =
    hosting === "known_vasp" ? (await transfers.vasps(account)).find(({ id }) => id === typed.vaspId) : null;
  if (vasp === undefined) throw missing("vaspId", "Choose the provider that keeps it.");
  if (hosting === "unknown_vasp" && !typed.hostName)
    throw missing("hostName", "Name the provider that keeps it.");
  if (isCustomers === null) throw missing("isCustomers", "Say whose address it is.");
  if (!isCustomers && !typed.ownerName) throw missing("ownerName", "Give the owner's full legal name.");
  return {
    hosting,
    vaspId: vasp?.id ?? null,
    hostName: vasp?.name ?? (hosting === "unknown_vasp" ? typed.hostName : null),
    isCustomers,
    ownerName: isCustomers ? null : typed.ownerName,
  };
}

function inWords({ hostName, ownerName }: TravelRule): string {
  return `It belongs to ${ownerName ?? "the customer"}, and is ${hostName ? `kept at ${hostName}` : "self-hosted"}.`;
}

export async function addAddress(
  context: Context,
  input: ParsedInput<"transfers.addAddress">,
): Promise<{ id: string }> {
  const book = await backOfficeFor(context, input);
  const { transfers, account } = book;
  const { bureau, provider, network, wallet } = await validateWallet(book, input);
  const objection = [bureau, provider].find((check) => check?.verdict === "invalid");
  if (objection)
    throw new BureauError("invalid_address", `${objection.reason} It was not added.`, { field: "address" });
  const travelRule = await completed(book, input.travelRule);
  const { asset, address, memo } = wallet;
  const entries = await transfers.addressBook(account);
  if (entries.some((entry) => entry.asset === asset && entry.address === address && entry.memo === memo))
    throw new BureauError("already_exists", "This address is in the address book already.", {
      field: "address",
    });
  const text = `Added ${address}${memo ? ` (memo ${memo})` : ""} for ${describeAsset(asset)} to the address book at ${input.connection}. ${inWords(travelRule)}`;
  const change = {
    action: "transfer.address_added",
    text,
    detail: { ...wallet, travelRule, bureau, provider },
  };
  return {
    id: await changeAccount(context, input, change, () =>
      transfers.addAddress(account, network, wallet, travelRule),
    ),
  };
}

export async function changeAddress(
  context: Context,
  input: ParsedInput<"transfers.changeAddress">,
): Promise<void> {
  const book = await backOfficeFor(context, input);
  const { transfers, account } = book;
  const entry = (await transfers.addressBook(account)).find(({ id }) => id === input.id);
  if (!entry) throw new BureauError("not_found", "This customer's address book has no such address.");
  const after = await completed(book, input.travelRule);
  const text = `Changed the travel-rule details of ${entry.address} at ${input.connection}. ${inWords(after)}`;
  const change = { action: "transfer.address_changed", text, detail: { before: entry.travelRule, after } };
  await changeAccount(context, input, change, () => transfers.changeAddress(account, entry.id, after));
}
