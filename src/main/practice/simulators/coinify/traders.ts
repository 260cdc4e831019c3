import { codeFrom } from "../identifiers.ts";
import type { Call, Surroundings } from "../simulator.ts";
import { openShelf } from "../store.ts";
import { refusal } from "./routes.ts";
import type { CoinifySpec } from "./spec.ts";

export const STEPS = {
  individual: ["address", "source-of-funds", "pep", "identification"],
  corporate: ["corporate-details", "address", "source-of-funds", "shareholder-relation", "pep"],
} as const;
export type StepName = (typeof STEPS)[keyof typeof STEPS][number];

export interface Attempt {
  id: string;
  atMs: number;
  /** Approved at once, as the sandbox allows. */
  skipped: boolean;
  rejectReason: string | null;
  returnUrl: string | null;
}

export interface BankAccount {
  id: number;
  account: { currency: string; bic: string; number: string };
  bank: object;
  holder: object;
}

export interface Trader {
  id: number;
  email: string;
  accountType: keyof typeof STEPS;
  residence: { country: string; state?: string };
  offlineToken: string;
  sessions: { access: string; refresh: string; atMs: number }[];
  provided: Partial<Record<StepName, Record<string, string | undefined>>>;
  completedAtMs: number | null;
  /** Newest first, as are the trades. */
  attempts: Attempt[];
  tradeIds: string[];
  bankAccounts: BankAccount[];
}

export const ACCESS_LIFE_MS = 1_200_000;
const FIRST_IDS = { trader: 754_001, bankAccount: 12_001, quote: 500_001, trade: 113_400_001 };

export interface Traders {
  nextId(kind: keyof typeof FIRST_IDS): number;
  all(): Trader[];
  get(id: number | string): Trader | undefined;
  withEmail(email: string): Trader | undefined;
  save(trader: Trader): void;
  newToken(kind: "offline" | "access" | "refresh", traderId: number): string;
  /** The trader whom a token names, whether or not it is still good. */
  namedBy(token: string): Trader | undefined;
  /** Refuses a call that has no live access token. */
  caller(call: Call): Trader;
}

export function bearerOf({ headers }: Call): string | undefined {
  return headers.get("authorization")?.match(/^Bearer (.+)$/)?.[1];
}

export function openTraders(name: string, { store, clock, random }: Surroundings): Traders {
  const shelf = openShelf<Trader>(store, name, "traders");
  const idsByEmail = openShelf<number>(store, name, "e-mails");
  const counters = openShelf<number>(store, name, "counters");
  const count = (kind: string, first: number) => {
    const next = counters.get(kind) ?? first;
    counters.set(kind, next + 1);
    return next;
  };
  const namedBy = (token: string) => shelf.get(token.split("-")[2] ?? "");

  return {
    nextId: (kind) => count(kind, FIRST_IDS[kind]),
    all: shelf.all,
    get: (id) => shelf.get(String(id)),
    withEmail: (email) => shelf.get(String(idsByEmail.get(email.toLowerCase()))),
    save(trader) {
      shelf.set(String(trader.id), trader);
      idsByEmail.set(trader.email.toLowerCase(), trader.id);
    },
    newToken: (kind, traderId) =>
      `practice-${kind}-${traderId}-${codeFrom(`${count("token", 0)}/${clock.nowMs()}/${random()}`, 40)}`,
    namedBy,
    caller(call) {
      const token = bearerOf(call);
      if (!token) throw refusal(401, "unauthenticated", "Access token missing");
      const trader = namedBy(token);
      const session = trader?.sessions.find(({ access }) => access === token);
      if (trader && session && call.nowMs < session.atMs + ACCESS_LIFE_MS) return trader;
      throw refusal(403, "invalid_token", "Invalid access token");
    },
  };
}

export function attemptState(attempt: Attempt, { approvesAfterMs }: CoinifySpec, nowMs: number): string {
  const ageMs = nowMs - attempt.atMs;
  if (attempt.skipped) return "approved";
  if (ageMs >= approvesAfterMs) return attempt.rejectReason ? "rejected" : "approved";
  return ageMs < approvesAfterMs / 2 ? "pending" : "processing";
}

export function kybState({ completedAtMs }: Trader, { approvesAfterMs }: CoinifySpec, nowMs: number): string {
  if (completedAtMs === null) return "pending";
  const ageMs = nowMs - completedAtMs;
  if (ageMs >= approvesAfterMs) return "approved";
  return ageMs < approvesAfterMs / 2 ? "documents_requested" : "pending";
}

export function isApproved(trader: Trader, spec: CoinifySpec, nowMs: number): boolean {
  return trader.accountType === "corporate"
    ? kybState(trader, spec, nowMs) === "approved"
    : trader.attempts.some((attempt) => attemptState(attempt, spec, nowMs) === "approved");
}
