import type { Asset } from "../../shared/assets.ts";
import type { PracticeControl } from "../../shared/practice.ts";
import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from "../../shared/time.ts";
import { addConnection } from "../connections/editing.ts";
import { refreshOrder } from "../orders/following.ts";
import { placeOrder } from "../orders/placing.ts";
import { compareQuotes } from "../quotes/comparing.ts";
import { loadSampleList } from "../screening/lists/sample.ts";
import type { Context } from "../workspace/context.ts";
import { applyControl } from "./controls.ts";
import type { RewindableClock } from "./rewindable-clock.ts";
import { openSampleAccounts } from "./sample-accounts.ts";
import { sampleAddress } from "./sample-addresses.ts";
import { addSampleCustomers } from "./sample-customers.ts";
import { addSampleNotices } from "./sample-notices.ts";

/** A control of the practice panel, or a pause after which the provider is asked. */
type Step = PracticeControl | "wait";

interface Sample {
  agoMs: number;
  at: string;
  send: [amount: string, asset: Asset];
  to: Asset;
  reference: string;
  forCustomer?: true;
  /** Who else is asked for a quote. Few, since reading an exchanger's rates is what makes a new desk slow. */
  against?: string[];
  steps: Step[];
}

const PAID_IN_FULL: Step[] = ["pay", "wait"];
const STEP_MS = 40 * SECOND_MS;

/** Oldest first. The newest is older than any budget's window, so the first real order finds the budgets whole. */
const SAMPLES: readonly Sample[] = [
  {
    agoMs: 3 * DAY_MS,
    at: "FixedFloat",
    send: ["0.25", "BTC"],
    to: "USDT:TRX",
    reference: "treasury top-up",
    against: ["Alder"],
    steps: PAID_IN_FULL,
  },
  {
    agoMs: 2 * DAY_MS,
    at: "Birch",
    send: ["12000", "CARDUAH"],
    to: "BTC",
    reference: "card purchase",
    steps: PAID_IN_FULL,
  },
  {
    agoMs: 26 * HOUR_MS,
    at: "Cedar",
    send: ["4200", "USDT:TRX"],
    to: "ETH",
    reference: "invoice 1042",
    against: ["FixedFloat"],
    steps: PAID_IN_FULL,
  },
  {
    agoMs: 23 * HOUR_MS,
    at: "Coinify",
    send: ["750", "EUR"],
    to: "BTC",
    reference: "bank purchase",
    against: ["Bitpanda"],
    forCustomer: true,
    steps: PAID_IN_FULL,
  },
  {
    agoMs: 7 * HOUR_MS,
    at: "Bitpanda",
    send: ["400", "EUR"],
    to: "ETH",
    reference: "held purchase",
    forCustomer: true,
    steps: ["wait"],
  },
  {
    agoMs: 5 * HOUR_MS,
    at: "Alder",
    send: ["18", "LTC"],
    to: "BTC",
    reference: "never paid",
    steps: ["expire"],
  },
  {
    agoMs: 48 * MINUTE_MS,
    at: "FixedFloat",
    send: ["1.5", "ETH"],
    to: "BTC",
    reference: "paid short",
    steps: ["underpay"],
  },
  {
    agoMs: 21 * MINUTE_MS,
    at: "Birch",
    send: ["900", "USDT:TRX"],
    to: "CARDUAH",
    reference: "card payout",
    steps: ["pay", "hold"],
  },
  {
    agoMs: 6 * MINUTE_MS,
    at: "Alder",
    send: ["0.08", "BTC"],
    to: "USDT:ETH",
    reference: "invoice 1057",
    against: ["FixedFloat"],
    steps: ["hold"],
  },
  {
    agoMs: 4 * MINUTE_MS,
    at: "FixedFloat",
    send: ["2500", "USDT:TRX"],
    to: "SOL",
    reference: "confirming",
    steps: ["pay", "hold"],
  },
];

async function play(
  context: Context,
  clock: RewindableClock,
  sample: Sample,
  customerId: string,
): Promise<void> {
  const {
    at,
    send: [amount, from],
    to,
    steps,
  } = sample;
  clock.agoMs = sample.agoMs;
  const { quotes } = await compareQuotes(
    context,
    {
      from,
      to,
      side: "send",
      amount,
      rate: "floating",
      pay: "bank",
      customerId: sample.forCustomer && customerId,
    },
    [at, ...(sample.against ?? [])],
  );
  const quote = quotes.find(({ connection }) => connection === at);
  if (!quote) throw new Error(`${at} gave no quote for the sample "${sample.reference}".`);
  const address = (quote.delivery.to === "address" && sampleAddress(to)) || undefined;
  const draft = { quoteId: quote.id, address, noMemo: false, reference: `Sample: ${sample.reference}` };
  const { id } = await placeOrder(context, draft, "sample");
  for (const step of steps) {
    if (step === "wait") clock.agoMs -= STEP_MS;
    await (step === "wait" ? refreshOrder(context, id, "person") : applyControl(context, id, step));
  }
}

/** Sample orders go through the real clients and simulators, so each can be acted on like any other. */
export async function furnishPracticeDesk(context: Context, clock: RewindableClock): Promise<void> {
  await loadSampleList(context);
  const customerId = addSampleCustomers(context, clock);
  await context.screener.drain();
  clock.agoMs = SAMPLES[0]?.agoMs ?? 0;
  for (const { name, input } of context.simulators?.connections() ?? []) {
    await addConnection(context, { name, input, acceptHost: false });
  }
  // Both sides of every sample are in this database, so one commit can stand for their several hundred.
  context.db.exec("BEGIN IMMEDIATE");
  await openSampleAccounts(context, customerId);
  for (const sample of SAMPLES) await play(context, clock, sample, customerId);
  await addSampleNotices(context);
  context.db.exec("COMMIT");
}
