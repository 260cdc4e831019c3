import fc from "fast-check";
import { expect, test } from "vitest";
import { countOrders, listOrders, walkOrders } from "../../../src/main/history/listing.ts";
import { Decimal } from "../../../src/shared/money.ts";
import { deskWithSimulators } from "../../support/desk.ts";
import { placeAt } from "../../support/orders.ts";
import { orderBook } from "./book.ts";

const ids = (orders) => [...orders].map(({ id }) => id);

function pagedIds(db, filter, limit) {
  const found = [];
  let cursor;
  do {
    const page = listOrders(db, { ...filter, limit, cursor });
    found.push(...ids(page.orders));
    cursor = page.next;
  } while (cursor);
  return found;
}

const amount = fc.constantFrom(
  "0",
  "0.1",
  "0.10",
  "0.100000000000000001",
  "9",
  "9.99",
  "10",
  "010.0",
  "100",
  "9007199254740992",
  "9007199254740993",
);
const money = fc.record({ asset: fc.constantFrom("BTC", "ETH"), amount });
const facts = {
  status: fc.constantFrom("completed", "failed"),
  provider: fc.constantFrom("fixedfloat", "trustee"),
  operator: fc.constantFrom("day", "night"),
};
const instant = fc.constantFrom(...["01", "02", "03"].map((day) => `2026-01-${day}T12:00:00.000Z`));
const orders = fc.record({
  ...facts,
  send: money,
  receive: money,
  createdAt: instant,
  statusSince: instant,
  reference: fc.constantFrom("invoice 7", "rent"),
});
const filters = fc.record(
  {
    ...facts,
    asset: fc.constant("BTC"),
    minAmount: fc.constantFrom("0", "0.1", "0.100000000000000001"),
    maxAmount: fc.constantFrom("9.990", "10", "9007199254740992"),
    from: fc.constant("2026-01-02"),
    search: fc.constantFrom("VOICE", "oi"),
    sort: fc.constantFrom("created", "changed", "send", "receive"),
    direction: fc.constantFrom("asc", "desc"),
  },
  { requiredKeys: [] },
);

function expectedIds(all, filter) {
  const {
    asset,
    minAmount = "0",
    maxAmount = "1e99",
    from = "",
    search,
    sort = "created",
    direction,
  } = filter;
  const key = (order) =>
    order[sort]?.amount ?? Date.parse(sort === "created" ? order.createdAt : order.statusSince);
  const fits = (side) =>
    side.asset === (asset ?? side.asset) &&
    new Decimal(side.amount).gte(minAmount) &&
    new Decimal(side.amount).lte(maxAmount);
  const ascending = all
    .filter((order) => Object.keys(facts).every((fact) => order[fact] === (filter[fact] ?? order[fact])))
    .filter((order) => (fits(order.send) || fits(order.receive)) && order.createdAt >= from)
    .filter((order) => !search || order.reference !== "rent")
    .sort((a, b) => new Decimal(key(a)).cmp(key(b)));
  return ids(direction === "asc" ? ascending : ascending.reverse());
}

test.each([
  ["a few", 40, 3, 100],
  ["thousands of", 2_400, 500, 25],
])(
  "among %s orders, pages and a walk hold each match once, in order, with amounts compared exactly",
  (_, size, limit, numRuns) => {
    const { db, fill } = orderBook();
    const all = fill(fc.sample(orders, size));
    const property = fc.property(filters, (filter) => {
      const expected = expectedIds(all, filter);
      expect(pagedIds(db, filter, limit)).toEqual(expected);
      expect(ids(walkOrders(db, filter))).toEqual(expected);
      expect(countOrders(db, filter)).toBe(expected.length);
    });
    fc.assert(property, { numRuns });
  },
);

test.each([
  ["Europe/Vienna", "2026-03-29", "2026-03-28T23:00:00Z", "2026-03-29T22:00:00Z"],
  ["Europe/Vienna", "2026-10-25", "2026-10-24T22:00:00Z", "2026-10-25T23:00:00Z"],
  ["America/Santiago", "2024-09-08", "2024-09-08T04:00:00Z", "2024-09-09T03:00:00Z"],
  ["Asia/Kathmandu", "2026-01-01", "2025-12-31T18:15:00Z", "2026-01-01T18:15:00Z"],
])("in %s, %s runs from %s to %s", (timeZone, day, start, end) => {
  const { db, fill } = orderBook();
  const edges = [Date.parse(start) - 1, Date.parse(start), Date.parse(end) - 1, Date.parse(end)];
  fill(edges.map((edge) => ({ createdAt: new Date(edge).toISOString() })));
  expect(ids(walkOrders(db, { from: day, to: day, timeZone }))).toEqual(["N2", "N1"]);
});

test("any part of a text finds its order, in any letter case and whatever characters it holds", () => {
  const { db, fill } = orderBook();
  const characters = fc.array(fc.constantFrom(..."aZ7\"'*%_\\^-:(ßÜΣςİ李😀"), {
    minLength: 1,
    maxLength: 20,
  });
  const property = fc.property(characters, fc.nat(), fc.nat(), (text, start, length) => {
    fill([{ reference: text.join("") }]);
    const part = text
      .slice(start % text.length)
      .slice(0, 1 + (length % 8))
      .join("");
    for (const search of [part, part.toUpperCase(), part.toLowerCase()])
      expect(countOrders(db, { search })).toBe(1);
  });
  fc.assert(property);
});

test.each(["%", "_", "a*", '"', "rent OR lease", "NOT lease", "abcd", "李"])(
  "%s is text, and finds no order that lacks it",
  (search) => {
    const { db, fill } = orderBook();
    fill([{ reference: "rent abc bcd" }]);
    expect(countOrders(db, { search })).toBe(0);
  },
);

test("a note is found, also after the order has changed again, and a bad filter is named", async () => {
  const { call } = await deskWithSimulators();
  const { id } = await placeAt(call, "FixedFloat");
  await call("orders.note", { id, text: "Herr Müller phoned" });
  await call("orders.note", { id, text: "Called back" });
  expect(
    ids((await call("orders.list", { search: "muller back", connection: "FIXEDFLOAT" })).orders),
  ).toEqual([id]);
  await expect(call("orders.list", { timeZone: "Vienna" })).rejects.toThrow("not a time zone");
  await expect(call("orders.list", { from: "2026-02-30" })).rejects.toThrow("YYYY-MM-DD");
  await expect(call("orders.list", { from: "2026-02-02", to: "2026-02-01" })).rejects.toThrow(
    "before it begins",
  );
  await expect(call("orders.list", { minAmount: "2", maxAmount: "1" })).rejects.toThrow("below the least");
  await expect(call("orders.list", { cursor: "created x 1", sort: "send" })).rejects.toThrow("not a cursor");
});
