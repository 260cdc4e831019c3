import type { Order } from "../../shared/orders.ts";
import { type Database, prepared } from "../store/database.ts";

/** More would narrow the candidates no further, and each is a list to read. */
const TRIGRAMS_ASKED = 12;
const UNCOMMON = /[^a-z0-9\s]/gu;

/** Without letter case or accents, and on one line. Upper case first, so that "ß" meets "ss". */
function fold(text: string): string {
  return text
    .toWellFormed()
    .normalize("NFKD")
    .toUpperCase()
    .toLowerCase()
    .replaceAll("ς", "σ")
    .replace(/[\p{M}\p{Cf}]/gu, "")
    .replace(/[\s\p{Cc}]+/gu, " ");
}

/** What people wrote on an order. */
export function notesOn(db: Database, orderId: string): string[] {
  const sql = `SELECT text FROM audit WHERE subject = ? AND action IN ('order.note', 'order.not_placed', 'order.closed') ORDER BY seq`;
  return prepared<string>(db, sql).pluck().all(`order/${orderId}`);
}

/** What the search box looks through: an order's `search_text`. */
export function searchText(order: Order, notes: readonly string[] = []): string {
  const { id, providerOrderId, reference, customer, connection, send, receive, deposit, payout, refund } =
    order;
  const parts = [
    ...[id, providerOrderId, reference, customer?.name, connection, send.asset, receive.asset],
    ...[deposit, payout, refund].flatMap(({ address, memo }) => [address, memo]),
    ...Object.values(order.transactions).map((transaction) => transaction?.hash),
    deposit.bank?.reference,
    ...notes,
  ];
  const text = fold(parts.filter(Boolean).join(" "));
  // The index knows only runs of three. Between line breaks, one uncommon character is such a run.
  return [text, ...new Set(text.match(UNCOMMON)), "\n"].join("\n");
}

function trigramsOf(word: string): string[] {
  const characters = [...word];
  if (characters.length < 3) return (word.match(UNCOMMON) ?? []).map((character) => `\n${character}\n`);
  return characters.slice(2).map((_, start) => characters.slice(start, start + 3).join(""));
}

export interface Search {
  /** An order matches if its text holds each of them. */
  words: string[];
  /** Asks the index for the orders that may match. Null for one or two letters or digits, which make no trigram. */
  match: string | null;
}

export function parseSearch(text: string): Search {
  const words = [...new Set(fold(text).split(" ").filter(Boolean))];
  const trigrams = [...new Set(words.flatMap(trigramsOf))];
  const step = Math.ceil(trigrams.length / TRIGRAMS_ASKED);
  const asked = trigrams.filter((_, index) => index % step === 0);
  return { words, match: asked.map((trigram) => `"${trigram.replaceAll('"', '""')}"`).join(" ") || null };
}
