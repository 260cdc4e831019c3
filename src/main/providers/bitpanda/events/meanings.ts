import { type Amount, formatAmount } from "../../../../shared/money.ts";
import { detailsOf } from "../../provider-text.ts";
import type { ProviderNotice, Signal } from "../../signals.ts";
import { type Payload, readTime } from "./payload.ts";

/** `eventId` stands in as a notice's reference where the payload has none. */
type Meaning = (payload: Payload, eventId: string) => Signal[];

function notice(told: ProviderNotice): Signal {
  return { about: "notice", notice: told };
}

function figure(amount: Amount | null, unit: string | null): string {
  if (amount === null) return "an amount that it did not state";
  return `${formatAmount(amount)} ${unit ?? "(currency not stated)"}`;
}

function remoteIds({ savings_plan_id, saving_plan_id, asset_id, fiat_id }: Payload): Record<string, string> {
  const savingsPlan = savings_plan_id ?? saving_plan_id;
  const ids = Object.entries({ savingsPlan, asset: asset_id, fiat: fiat_id });
  return Object.fromEntries(ids.flatMap(([name, id]) => (id ? [[name, id]] : [])));
}

function aboutCustomer(payload: Payload): Omit<ProviderNotice, "kind" | "reference" | "message"> {
  return {
    accountRemoteId: payload.user_id,
    remoteIds: remoteIds(payload),
    amount: null,
    unit: null,
    details: [],
  };
}

function balance({ fiat_balance, fiat_symbol }: Payload): string | null {
  return fiat_balance && figure(fiat_balance, fiat_symbol);
}

const topUp: Meaning = (payload, eventId) => {
  const { amount_to_deposit: amount, fiat_symbol: unit, fiat_id, timestamp, trade_id } = payload;
  const topic = unit ?? fiat_id ?? "";
  return [
    notice({
      kind: "top_up",
      reference: timestamp ? [topic, timestamp, trade_id].join("/") : eventId,
      topic,
      message: `Bitpanda asks the desk to deposit ${figure(amount, unit)}.`,
      amount,
      unit,
      remoteIds: remoteIds(payload),
      details: detailsOf({ Balance: balance(payload) }),
    }),
  ];
};

export function settlement(stage: string, sentence: (sum: string) => string): Meaning {
  return (payload, eventId) => {
    const amount = payload.amount_sent ?? payload.fiat_amount;
    return [
      notice({
        kind: "settlement",
        reference: `${stage}/${payload.id ?? eventId}`,
        message: sentence(figure(amount, payload.fiat_symbol)),
        amount,
        unit: payload.fiat_symbol,
        remoteIds: remoteIds(payload),
        details: detailsOf({ Reference: payload.reference, Balance: balance(payload) }),
      }),
    ];
  };
}

const savingsDue: Meaning = (payload, eventId) => {
  const { fiat_amount: amount, fiat_symbol: unit, asset_symbol } = payload;
  return [
    notice({
      ...aboutCustomer(payload),
      kind: "savings_confirmation",
      reference: payload.external_transaction_id ?? eventId,
      message: `A savings plan is about to buy${asset_symbol ? ` ${asset_symbol}` : ""} for ${figure(amount, unit)}, and awaits confirmation.`,
      amount,
      unit,
      dueAt: readTime(payload.savings_plan_transaction_confirmation_deadline),
      details: detailsOf({ Frequency: payload.savings_plan_frequency }),
    }),
  ];
};

const savingsOutcome: Meaning = (payload, eventId) => {
  const reference = payload.external_transaction_id ?? eventId;
  const { savings_plan_transaction_status: status, error_message } = payload;
  const ending = { about: "ending", kind: "savings_confirmation", reference } as const;
  if (status === "finished") return [{ ...ending, note: "Bitpanda has made the purchase." }];
  const reason = (error_message ?? status?.replaceAll("_", " ") ?? "no reason given").replace(/\.$/, "");
  const message = `A savings plan's purchase was not made: ${reason}.`;
  return [
    { ...ending, note: message },
    notice({ ...aboutCustomer(payload), kind: "savings_plan", reference, message }),
  ];
};

const savingsCancelled: Meaning = (payload, eventId) => {
  const reference = `cancelled/${remoteIds(payload).savingsPlan ?? eventId}`;
  const message = "Bitpanda has cancelled a savings plan by itself.";
  const providerOrderId = remoteIds(payload).savingsPlan ?? null;
  return [
    notice({ ...aboutCustomer(payload), kind: "savings_plan", reference, message }),
    { about: "order", providerOrderId, accountRemoteId: payload.user_id },
  ];
};

const transfer: Meaning = (payload, eventId) => {
  const { id, user_id, tax_declaration_status: status, asset_amount: amount, asset_symbol: unit } = payload;
  if (payload.transaction_type !== "deposit")
    return [{ about: "order", providerOrderId: id, accountRemoteId: user_id }];
  const key = { kind: "tax_declaration", reference: id ?? eventId } as const;
  if (status === "declared") return [{ about: "ending", ...key, note: "The deposit has been declared." }];
  if (status !== "undeclared") return [];
  const message = `A deposit of ${figure(amount, unit)} needs a tax declaration.`;
  return [notice({ ...aboutCustomer(payload), ...key, message, amount, unit })];
};

const reportReady: Meaning = (payload, eventId) => {
  const reference = payload.report_id ?? eventId;
  return [
    notice({ ...aboutCustomer(payload), kind: "report_ready", reference, message: "A report is ready." }),
  ];
};

/** Corporate actions and rewards are left out: a customer's activity is read when it is looked at. */
const MEANINGS = new Map<string, Meaning>([
  ["user.update", ({ user_id }) => (user_id ? [{ about: "account", accountRemoteId: user_id }] : [])],
  [
    "user.automated-order",
    ({ trade_id, user_id }) => [{ about: "order", providerOrderId: trade_id, accountRemoteId: user_id }],
  ],
  ["user.crypto-transfer-notification", transfer],
  ["user.savings-plan-notification", savingsDue],
  ["user.savings-plan-trade-notification", savingsOutcome],
  ["user.savings-plan-auto-cancel-notification", savingsCancelled],
  ["account.top-up", topUp],
  [
    "account.top-up-success",
    settlement("received", (sum) => `Bitpanda has received the desk's deposit of ${sum}.`),
  ],
  ["account.send-money", settlement("sending", (sum) => `Bitpanda is preparing to pay the desk ${sum}.`)],
  ["account.send-money-success", settlement("sent", (sum) => `Bitpanda has sent the desk ${sum}.`)],
]);

export function signalsOf(type: string, payload: Payload, eventId: string): Signal[] {
  // Assumed: the page lists no event for a report, so it is known by its `report_id`.
  const meaning = MEANINGS.get(type) ?? (payload.report_id ? reportReady : null);
  return meaning?.(payload, eventId) ?? [];
}
