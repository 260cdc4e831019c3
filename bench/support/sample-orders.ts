import { createCipheriv } from "node:crypto";
import { newOrder } from "../../src/main/orders/rules/change.ts";
import { Decimal, type Money, toAmount } from "../../src/shared/money.ts";
import { ENDED_STATUSES, type Order, type OrderStatus } from "../../src/shared/orders.ts";
import { DAY_MS, MINUTE_MS, toInstant } from "../../src/shared/time.ts";

export const LAST_DAY = "2026-06-30";
const SPAN_MS = 3 * 365 * DAY_MS;
/** The newest ones. A desk has as many in flight whatever the length of its history. */
const OPEN_ORDERS = 200;

const HEX = "0123456789abcdef";
const BASE58 = "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz";
const BECH32 = "qpzry9x8gf2tvdw0s3jn54khce6mua7l";
const CROCKFORD = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";

/** The addresses have the look of their network's, and no checksum. */
const ASSETS = [
  { asset: "BTC", dollars: 60_000, decimals: 8, address: ["bc1q", BECH32, 38] },
  { asset: "ETH", dollars: 3_000, decimals: 18, address: ["0x", HEX, 40] },
  { asset: "USDT:TRX", dollars: 1, decimals: 6, address: ["T", BASE58, 33] },
  { asset: "USDT:ETH", dollars: 1, decimals: 6, address: ["0x", HEX, 40] },
  { asset: "LTC", dollars: 80, decimals: 8, address: ["ltc1q", BECH32, 38] },
  { asset: "SOL", dollars: 150, decimals: 9, address: ["", BASE58, 44] },
  { asset: "EUR", dollars: 1.1, decimals: 2, address: ["AT", "0123456789", 18] },
] as const;
type Traded = (typeof ASSETS)[number];

const VENUES = [
  { connection: "FixedFloat", provider: "fixedfloat", kind: "exchange" },
  { connection: "Alder", provider: "trustee", kind: "exchange" },
  { connection: "Birch", provider: "trustee", kind: "exchange" },
  { connection: "Coinify", provider: "coinify", kind: "exchange" },
  { connection: "Bitpanda", provider: "bitpanda", kind: "trade" },
] as const;
const ENDINGS = Object.entries({ completed: 43, expired: 3, cancelled: 2, refunded: 1, failed: 1 }).flatMap(
  ([status, share]) => Array<OrderStatus>(share).fill(status as OrderStatus),
);
const CUSTOMERS = 200;

/** Read off a cipher's key stream: an order takes some 250 draws, and the tests' generator is too slow for that. */
function repeatableRandom(): () => number {
  const stream = createCipheriv("aes-128-ctr", Buffer.alloc(16), Buffer.alloc(16));
  let [bytes, offset] = [Buffer.alloc(0), 0];
  return () => {
    if (offset === bytes.length) [bytes, offset] = [stream.update(Buffer.alloc(2 ** 16)), 0];
    offset += 4;
    return bytes.readUInt32LE(offset - 4) / 2 ** 32;
  };
}

/** Made-up orders over three years, oldest first, and the same ones in every run. */
export function* sampleOrders(count: number): Generator<Order> {
  const random = repeatableRandom();
  const below = (limit: number) => Math.floor(random() * limit);
  const pick = <Item>(items: ArrayLike<Item>) => items[below(items.length)] as Item;
  function text(prefix: string, alphabet: string, length: number): string {
    const made = Buffer.allocUnsafe(length);
    for (let index = 0; index < length; index++) made[index] = alphabet.charCodeAt(below(alphabet.length));
    return prefix + made.toString("latin1");
  }
  const place = ({ address: [prefix, alphabet, length] }: Traded) => ({
    address: text(prefix, alphabet, length),
    memo: null,
  });
  const worth = ({ asset, dollars, decimals }: Traded, value: number): Money => ({
    asset,
    amount: toAmount(new Decimal((value / dollars).toFixed(decimals))),
  });
  const transaction = ({ amount }: Money) => ({
    hash: text("", HEX, 64),
    amount,
    fee: null,
    confirmations: 6,
  });

  for (let index = 0; index < count; index++) {
    const createdMs = Date.parse(LAST_DAY) + DAY_MS - Math.ceil((SPAN_MS * (count - index)) / count);
    const from = pick(ASSETS);
    const to = pick(ASSETS.filter((other) => other !== from));
    const dollars = 50 * 1_000 ** random();
    const [send, receive] = [worth(from, dollars), worth(to, dollars * (0.982 + random() / 200))];
    const status = count - index <= OPEN_ORDERS ? "exchanging" : pick(ENDINGS);
    const paid = status === "completed" || status === "refunded" || !ENDED_STATUSES.has(status);
    const customer = below(CUSTOMERS * 2);
    const changedAt = toInstant(createdMs + (5 + below(50)) * MINUTE_MS);
    const order = newOrder(
      {
        ...pick(VENUES),
        // The position makes both ids unique.
        id: `${text("B-", CROCKFORD, 5)}-${index.toString(32).toUpperCase().padStart(5, "0")}`,
        providerOrderId: text(index.toString(36).toUpperCase().padStart(5, "0"), CROCKFORD, 5),
        reference: random() < 0.3 ? `Sample invoice ${index}` : null,
        status,
        providerStatus: status.toUpperCase(),
        updatedAt: changedAt,
        statusSince: changedAt,
        operator: `sample-operator-${below(6)}`,
        origin: "sample",
        customer:
          customer < CUSTOMERS ? { id: `P-SAMPLE${customer}`, name: `Sample customer ${customer}` } : null,
        rate: "floating",
        send,
        receive,
        quoted: { quoteId: text("", HEX, 32), send, receive: worth(to, dollars * 0.985) },
        fees: [
          { kind: "provider", label: "Provider's fee", ...worth(from, dollars / 100) },
          { kind: "desk", label: "Desk's fee", ...worth(from, dollars / 200) },
        ],
        paid,
        payout: place(to),
        transactions: {
          deposit: paid ? transaction(send) : null,
          payout: status === "completed" ? transaction(receive) : null,
          refund: status === "refunded" ? transaction(send) : null,
        },
      },
      toInstant(createdMs),
    );
    yield { ...order, deposit: { ...order.deposit, ...place(from) } };
  }
}
