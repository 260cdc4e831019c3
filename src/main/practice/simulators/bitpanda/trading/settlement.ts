import { z } from "zod";
import { BureauError } from "../../../../../shared/errors.ts";
import type { Amount } from "../../../../../shared/money.ts";
import type { PracticeControl } from "../../../../../shared/practice.ts";
import { DAY_MS, SECOND_MS } from "../../../../../shared/time.ts";
import type { Call } from "../../simulator.ts";
import { openAgenda } from "../agenda.ts";
import { bodyOf, invalid, json, numberedPage, timeOf, validated } from "../envelope.ts";
import { publishEvent } from "../events.ts";
import { openLedger } from "../ledger.ts";
import { fiatWithId } from "../markets/catalogue.ts";
import { FIATS } from "../markets/instruments.ts";
import { unsteeredPanel } from "../panels.ts";
import type { Area, Partner } from "../partner.ts";
import { amountText, matches } from "./requests.ts";

interface Transaction {
  id: string;
  type: "deposit" | "withdrawal";
  state: "pending" | "finished";
  fiatId: string;
  amount: Amount;
  reference: string;
  atMs: number;
}

const fiatSymbol = z
  .string()
  .transform((symbol) => FIATS.find((fiat) => fiat.symbol === symbol)?.id)
  .pipe(z.string("is invalid"));
const depositSchema = z.object({
  fiat_symbol: fiatSymbol,
  reference: z.string().min(1),
  amount: amountText,
  sepa_type: z.enum(["instant", "classic"]).optional(),
});
const stockSchema = z.object({
  reference: z.guid(),
  transaction_id: z.guid().optional(),
  amount: amountText,
  currency: fiatSymbol,
  balance_after: z.string().optional(),
  status: z.literal("finished"),
  direction: z.enum(["debit", "credit", "refund"]),
});
const time = z
  .string()
  .regex(/^\d{4}-\d\d-\d\d( \d\d:\d\d:\d\d)?$/)
  .transform((text) => Date.parse(`${text.padEnd(19, " 00:00:00").replace(" ", "T")}Z`));
const periodSchema = z.object({ date_start: time, date_end: time });

export function settlementArea(partner: Partner): Area {
  const { spec, clock } = partner;
  const transactions = partner.shelf<Transaction>("settlements");
  const arrivals = openAgenda(partner, "settlement-arrivals");
  const ledger = openLedger(partner);

  function finish(transaction: Transaction, atMs: number): void {
    const { id, type, fiatId, amount } = transaction;
    ledger.post({ atMs, cause: "settlement", reference: id, userId: null }, [
      { holder: null, instrumentId: fiatId, amount: type === "deposit" ? amount : `-${amount}` },
    ]);
    transactions.set(id, { ...transaction, state: "finished" });
  }

  function arrive(id: string, atMs: number): void {
    const deposit = transactions.get(id);
    if (deposit?.state !== "pending") return;
    finish(deposit, atMs);
    publishEvent(partner, "account.top-up-success", {
      id,
      type: "deposit",
      reference: deposit.reference,
      timestamp: Math.floor(atMs / SECOND_MS),
      fiat_amount: deposit.amount,
      fiat_symbol: fiatWithId(deposit.fiatId).symbol,
    });
  }

  function worded({ id, amount, state, type, fiatId, reference, atMs }: Transaction, { skewMs }: Call) {
    const { number: fiat_id, symbol: fiat_symbol } = fiatWithId(fiatId);
    return {
      pid: id,
      amount,
      state,
      type,
      fiat_id,
      fiat_symbol,
      payment_reference: reference,
      created_at: timeOf(atMs + skewMs),
    };
  }

  function pending(
    { nowMs: atMs }: Call,
    facts: Pick<Transaction, "type" | "fiatId" | "amount" | "reference">,
  ): Transaction {
    return { ...facts, id: partner.newId(), state: "pending", atMs };
  }

  function announce(call: Call): Response {
    const { fiat_symbol: fiatId, reference, amount } = bodyOf(call, depositSchema);
    const deposit = pending(call, { type: "deposit", fiatId, reference, amount: amount.toFixed(8) });
    transactions.set(deposit.id, deposit);
    if (spec.paysItselfAfterMs !== null) arrivals.plan(deposit.id, call.nowMs + spec.paysItselfAfterMs);
    return json({ data: worded(deposit, call) }, 201);
  }

  function updateStock(call: Call): object {
    const { currency: fiatId, reference, amount, direction } = bodyOf(call, stockSchema);
    const type = direction === "debit" ? "deposit" : "withdrawal";
    const transfer = pending(call, { type, fiatId, reference, amount: amount.toFixed(8) });
    finish(transfer, call.nowMs);
    const { pid, fiat_symbol: currency, created_at } = worded(transfer, call);
    return {
      data: { pid, amount: transfer.amount, status: "finished", type, currency, reference, created_at },
    };
  }

  function list(call: Call): object {
    const { date_start: startMs, date_end: endMs } = validated(call.query, periodSchema);
    if (endMs - startMs > 31 * DAY_MS) throw invalid("date_end", "is more than 31 days after the start");
    const rows = transactions
      .all()
      .filter(({ atMs }) => atMs >= startMs && atMs < endMs + SECOND_MS)
      .sort((a, b) => b.atMs - a.atMs)
      .map((transaction) => worded(transaction, call));
    return numberedPage(
      call,
      rows.filter((row) => matches(call, row, "type", "payment_reference")),
    );
  }

  const controls = (id: string): PracticeControl[] =>
    transactions.get(id)?.state === "pending" ? ["pay"] : [];

  return {
    catchUp: (nowMs) => arrivals.workOff(nowMs, arrive),
    routes: [
      { method: "POST", path: "/v1/deposit", role: "create", answer: announce },
      { method: "POST", path: "/v1/fiat-stock", role: "create", answer: updateStock },
      { method: "GET", path: "/v1/trades/transactions", role: "look_up", answer: list },
    ],
    panel: {
      ...unsteeredPanel(() => transactions.all().map(({ id, state }) => ({ id, status: state }))),
      controls,
      control(id, control) {
        if (!controls(id).includes(control))
          throw new BureauError(
            "not_allowed",
            "Only a pending deposit can be steered, by paying it. Nothing changed.",
          );
        arrive(id, clock.nowMs());
      },
    },
  };
}
