import type { z } from "zod";
import type { Asset } from "../../shared/assets.ts";
import type { CheckStep, Operation, ProviderInfo } from "../../shared/connections.ts";
import type { Instruction, OrderKind } from "../../shared/instructions.ts";
import type { Amount, Money } from "../../shared/money.ts";
import type { DeskNotice } from "../../shared/notices.ts";
import type {
  Attention,
  Deposit,
  Destination,
  OrderAction,
  OrderStatus,
  Transactions,
} from "../../shared/orders.ts";
import type {
  AmountLimits,
  Detail,
  Fee,
  OfferedAsset,
  Quote,
  QuoteRequest,
  RateKind,
} from "../../shared/quotes.ts";
import type { Clock, Instant } from "../../shared/time.ts";
import type { Vault } from "../vault/vault.ts";
import type { BackOffice } from "./back-office/index.ts";
import type { Declaration } from "./declarations.ts";
import type { Account, Onboarding } from "./onboarding.ts";
import type { Feed, Webhooks } from "./signals.ts";
import type { BudgetRule, Priority, Wire } from "./wire.ts";

/** A provider's terms. What is left out is as for a plain exchange: paid to an address, firm if the rate is fixed. */
export interface Offer
  extends Partial<Pick<Quote, "kind" | "firm" | "unplaceable" | "delivery" | "warnings" | "details">> {
  rate: RateKind;
  send: Money;
  receive: Money;
  fees: Fee[];
  limits: AmountLimits | null;
  /** On this computer's clock. Null where the provider sets no end. */
  expiresAt: Instant | null;
  /** Whatever `place` needs to act on this offer, as plain JSON. Stored, and read by no one else. */
  ticket: unknown;
  /** Where only the newest offer can be accepted: a later one with the same slot retires this one. */
  slot?: string;
}

export interface PlaceRequest {
  /** Bureau's id, for a provider that takes a reference or an idempotency key. */
  orderId: string;
  ticket: unknown;
  account: Account | null;
  /** The address is null only where the offer's proceeds stay with the provider. */
  payout: Destination;
  refundAddress: string | null;
}

/** What names an order at its provider. */
export interface OrderHandle {
  providerOrderId: string;
  token: string | null;
  /** Null where a person has named an order without saying what kind it is. */
  kind: OrderKind | null;
  account: Account | null;
}

export interface Listing {
  since: Instant;
  until: Instant;
  /** Null asks for all of the desk's orders, where `listsPerCustomer` is not set. */
  account: Account | null;
  /** Only this kind is wanted, so a provider that lists each kind apart may leave out the rest. */
  kind?: OrderKind;
  priority: Priority;
}

/** A listed order, with the `remoteId` of the account that it belongs to. */
export type ListedReport = OrderReport & { accountRemoteId?: string | null };

/** What became of an order whose answer was lost, where the provider can say for certain. */
export type Fate =
  | { outcome: "placed"; report: OrderReport }
  | { outcome: "not_placed"; reason: string }
  | { outcome: "too_early" };

export type Concern = Pick<Attention, "reason" | "message" | "next" | "dismissible">;

/** What a provider says about an order. Whatever it left blank is null, never "" or a made-up zero. */
export interface OrderReport {
  providerOrderId: string;
  /** Null for a word that Bureau does not know. */
  status: OrderStatus | null;
  providerStatus: string | null;
  /** On this computer's clock. */
  createdAt: Instant | null;
  /** Left out, it is a plain exchange. */
  kind?: OrderKind;
  rate: RateKind | null;
  send: { asset: Asset | null; amount: Amount | null };
  receive: { asset: Asset | null; amount: Amount | null };
  fees: Fee[];
  details?: Detail[];
  deposit: Omit<Deposit, "bank"> & Partial<Pick<Deposit, "bank">>;
  payout: Destination;
  refund: Destination;
  transactions: Transactions;
  email: string | null;
  actions: OrderAction[];
  /** What only this provider can explain: `provider_asks`, `repeat_deposit`. */
  concerns: Concern[];
  /** The provider's request that this order deals with, and so takes off the board. */
  answers?: Pick<DeskNotice, "kind" | "reference">;
  /** The reply as it came, with secrets removed. */
  reply: string;
}

export type ActionRequest =
  | { action: "cancel" | "restore" | "exchange" | "fund" | "complete" }
  | { action: "refund"; address: string; memo: string | null }
  | { action: "subscribe"; email: string };

export interface QrCode {
  title: string;
  image: string;
  preferred: boolean;
}

/** What takes part in comparisons. */
export interface Quoting {
  /** Declines what it can with no request, before even its catalogue is fetched. */
  screen?(request: QuoteRequest, account: Account | null): void;
  assets(): Promise<OfferedAsset[]>;
  /** `account` is null with no customer chosen, and for one who is not linked here. */
  quote(request: QuoteRequest, account: Account | null): Promise<Offer>;
}

/** Every method fails with a `ProviderError`. None repeats a call that acts, except under an idempotency key. */
export interface Trading {
  quoting?: Quoting;
  /** Those that a payment can be priced in. */
  currencies?(): Promise<Asset[]>;
  /** Checks an instruction as typed, naming the `field` at fault, and gets its terms. It moves nothing. */
  prepare?(instruction: Instruction, account: Account | null): Promise<Offer>;
  place(request: PlaceRequest): Promise<{ token: string | null; report: OrderReport }>;
  read(handle: OrderHandle, priority: Priority): Promise<OrderReport>;
  /** Null where the provider confirms without describing the order. */
  act(handle: OrderHandle, request: ActionRequest): Promise<OrderReport | null>;
  qrCodes?(handle: OrderHandle): Promise<QrCode[]>;
  /** Every order made in a period, paged to the end. It finds lost orders, and serves reconciliation. */
  list?(listing: Listing): Promise<ListedReport[]>;
  listsPerCustomer?: boolean;
  /** Asks about the very request that was lost. Null for a kind that must be looked for in `list`. */
  fateOf?(request: PlaceRequest, priority: Priority): Promise<Fate | null>;
}

/** One connection's client: what its provider can do. */
export interface Client {
  /** Read-only calls that prove keys, signing and clock. A failure is a step, not an exception. */
  check(): Promise<CheckStep[]>;
  /** Where the provider `issuesTokens`: ends the refresh token there. False if none was held. */
  revokeTokens?(): Promise<boolean>;
  trading?: Trading;
  onboarding?: Onboarding;
  /** Where the provider `hasBackOffice`. */
  backOffice?: BackOffice;
  feed?: Feed;
  webhooks?: Webhooks;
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
  /** For tokens that the provider issues. Its entries are this connection's, and end when its keys change. */
  secrets: Vault;
  clock: Clock;
}

/** All that the rest of Bureau knows of a provider. */
export interface Provider<Settings = unknown> extends ProviderInfo {
  /** The object of `bureau connection add`, without `provider`. Every leaf is one of `fields`. */
  settings: z.ZodType<Settings>;
  /** Any other host needs consent. A leading dot covers subdomains. Null for a protocol that anyone may serve. */
  ownHosts: readonly string[] | null;
  /** False where a reply may spell an address in another letter case, on networks that ignore case. */
  echoesAddressesExactly: boolean;
  /** Its word for an order that completed with test money, which no report counts. */
  testMoneyStatus?: string;
  operations: ReadonlyArray<Omit<Operation, "provider">>;
  /** Where it `hasOpenApi`. */
  declarations?(): Declaration[];
  budget(settings: Settings): BudgetRule;
  connect(settings: Settings, context: ClientContext): Client;
}
