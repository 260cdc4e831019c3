import { z } from "zod";
import type { Lot } from "../../shared/back-office/transfers.ts";
import type { ParsedInput } from "../../shared/contract/index.ts";
import { BureauError } from "../../shared/errors.ts";
import { Decimal, describeMoney, type Money, parseAmount, parsePrice, toAmount } from "../../shared/money.ts";
import { dayOf } from "../../shared/period.ts";
import { getConnection } from "../connections/records.ts";
import { endNotice } from "../signals/notices.ts";
import { inTransaction } from "../store/database.ts";
import { type Context, now } from "../workspace/context.ts";
import { changeAccount } from "./account-changes.ts";
import { backOfficeFor } from "./areas.ts";

function checkedLots(typed: readonly Lot[], deposit: Money, depositedOn: string): Lot[] {
  const lots = typed.map((lot, index) => {
    const amount = parseAmount(lot.amount, deposit.asset, `lots.${index}.amount`);
    const refuse = (message: string) =>
      new BureauError("invalid_input", message, { field: `lots.${index}.acquiredOn` });
    if (!z.iso.date().safeParse(lot.acquiredOn).success)
      throw refuse("Enter the day on which it was acquired, as YYYY-MM-DD.");
    if (lot.acquiredOn > depositedOn)
      throw refuse(`It cannot have been acquired after its deposit on ${depositedOn}.`);
    return {
      amount,
      acquiredOn: lot.acquiredOn,
      price: parsePrice(lot.price, `lots.${index}.price`),
    };
  });
  const total = Decimal.sum(...lots.map(({ amount }) => amount));
  if (total.eq(deposit.amount)) return lots;
  const message = `The purchases add up to ${toAmount(total)}, but the deposit is ${describeMoney(deposit)}.`;
  throw new BureauError("invalid_amount", message, { field: "lots" });
}

export async function declareDeposit(
  context: Context,
  input: ParsedInput<"transfers.declare">,
): Promise<void> {
  const { id, currency } = input;
  const { transfers, account } = await backOfficeFor(context, input);
  const { name: connection } = getConnection(context.db, input.connection);
  const deposit = (await transfers.list(account, id)).find(
    (each) => each.id === id && each.direction === "deposit",
  );
  if (!deposit) throw new BureauError("not_found", `${connection} has no such deposit for this customer.`);
  if (deposit.declared) throw new BureauError("already_exists", "This deposit has been declared already.");
  const { asset, amount, at } = deposit;
  if (!asset || !amount)
    throw new BureauError("bad_reply", `${connection} did not say what was deposited. Nothing was sent.`);
  const lots = checkedLots(input.lots, { asset, amount }, dayOf(at ?? now(context)));
  const purchases = lots
    .map((lot) => `${lot.amount} on ${lot.acquiredOn} at ${lot.price} ${currency}`)
    .join("; ");
  const text = `Declared the deposit of ${describeMoney({ asset, amount })} at ${connection}, as acquired: ${purchases}.`;
  const change = { action: "transfer.declared", text, detail: { id, currency, lots } };
  await changeAccount(context, input, change, () => transfers.declare(account, id, currency, lots));
  const notice = { connection, kind: "tax_declaration", reference: id } as const;
  inTransaction(context.db, () => endNotice(context, notice, "The deposit has been declared."));
  context.emit({ type: "notices.changed" });
}
