import type { z } from "zod";
import type { Asset } from "../../shared/assets.ts";
import type { CheckStep, Operation, ProviderInfo } from "../../shared/connections.ts";
import type { Amount, Money } from "../../shared/money.ts";
import type {
  Attention,
  Deposit,
  Destination,
  OrderAction,
  OrderStatus,
  Transactions,
} from "../../shared/orders.ts";
import type { AmountLimits, Fee, OfferedAsset, QuoteRequest, RateKind } from "../../shared/quotes.ts";
import type { Clock, Instant } from "../../shared/time.ts";
import type { Onboarding } from "./onboarding.ts";
import type { BudgetRule, Priority, Wire } from "./wire.ts";

/** A provider's answer to a quote request. */
export interface Offer {
  rate: RateKind;
  send: Money;
  receive: Money;
  fees: Fee[];
  limits: AmountLimits | null;
  /** On this computer's clock. Null where the provider sets no end. */
  expiresAt: Instant | null;
  /** Whatever `place` needs to act on this offer, as plain JSON. Stored, and read by no one else. */
  ticket: unknown;
}

export interface PlaceRequest {
  orderId: string;
  ticket: unknown;
  payout: { address: string; memo: string | null };
  refundAddress: string | null;
}

/** What names an order at its provider. */
export interface OrderHandle {
  providerOrderId: string;
  token: string | null;
}

export type Concern = Pick<Attention, "reason" | "message" | "next" | "dismissible">;

/** What a provider says about an order. Whatever it left blank is null, never "" or a made-up zero. */
export interface OrderReport {
  providerOrderId: string;
  /** Null for a word that Bureau does not know. */
  status: OrderStatus | null;
  providerStatus: string | null;
  createdAt: Instant | null;
  rate: RateKind | null;
  send: { asset: Asset | null; amount: Amount | null };
  receive: { asset: Asset | null; amount: Amount | null };
  fees: Fee[];
  deposit: Deposit;
  payout: Destination;
  refund: Destination;
  transactions: Transactions;
  email: string | null;
  actions: OrderAction[];
  /** What only this provider can explain: `provider_asks`, `repeat_deposit`. */
  concerns: Concern[];
  /** The reply as it came, with secrets removed. */
  reply: string;
}

export type ActionRequest =
  | { action: "cancel" | "restore" | "exchange" }
  | { action: "refund"; address: string; memo: string | null }
  | { action: "subscribe"; email: string };

export interface QrCode {
  title: string;
  image: string;
  preferred: boolean;
}

/** One connection's client. Every method fails with a `ProviderError`, and none retries a call that acts. */
export interface Client {
  assets(): Promise<OfferedAsset[]>;
  quote(request: QuoteRequest): Promise<Offer>;
  place(request: PlaceRequest): Promise<{ token: string | null; report: OrderReport }>;
  read(handle: OrderHandle, priority: Priority): Promise<OrderReport>;
  /** Null where the provider confirms without describing the order. */
  act(handle: OrderHandle, request: ActionRequest): Promise<OrderReport | null>;
  qrCodes?(handle: OrderHandle): Promise<QrCode[]>;
  /** Set where the provider keeps an account for each customer. */
  onboarding?: Onboarding;
  /** Read-only calls that prove keys, signing and clock. A failure is a step, not an exception. */
  check(): Promise<CheckStep[]>;
}

/** Kept in the workspace for one connection, so that a short-lived command need not fetch a catalogue again. */
export interface Cache {
  get(key: string): { value: unknown; ageMs: number } | undefined;
  set(key: string, value: unknown): void;
}

export interface ClientContext {
  /** The connection's name, for messages. */
  name: string;
  wire: Wire;
  cache: Cache;
  clock: Clock;
}

/** All that the rest of Bureau knows of a provider. */
export interface Provider<Settings = unknown> extends ProviderInfo {
  /** The object of `bureau connection add`, without `provider`. Every leaf is one of `fields`. */
  settings: z.ZodType<Settings>;
  /** Any other host needs the operator's consent. Null for a protocol that anyone may serve. */
  ownHosts: readonly string[] | null;
  /** False where a reply may spell an address in another letter case, on networks that ignore case. */
  echoesAddressesExactly: boolean;
  operations: ReadonlyArray<Omit<Operation, "provider">>;
  budget(settings: Settings): BudgetRule;
  connect(settings: Settings, context: ClientContext): Client;
}
