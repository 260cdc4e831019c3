import { randomUUID } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { DAY_MS, SECOND_MS, toInstant } from "../../../src/shared/time.ts";
import { backOfficeDesk } from "./desk.ts";

const KINDS = ["trade", "swap", "corporate_action", "operation"];
const START_MS = Date.UTC(2024, 0, 1);
const dayOf = (atMs) => toInstant(atMs).slice(0, 10);
const YEAR = { firstDay: "2024-01-01", lastDay: "2024-12-31" };

/** A provider that holds one record of each kind at every time, gives two to a page, and refuses a long period. */
function recordsAt(timesMs) {
  return (query) => {
    const [start, end] = [
      query.get("start") ?? query.get("date_start"),
      query.get("end") ?? query.get("date_end"),
    ];
    const read = (text) => Date.parse(text.includes(" ") ? `${text.replace(" ", "T")}Z` : text);
    const [startMs, endMs] = [read(start), read(end) + (end.length === 10 ? DAY_MS - 1 : 0)];
    if (endMs - startMs >= (start.includes(" ") ? 28 : 31) * DAY_MS) return { errors: "too long" };
    const rows = timesMs
      .filter((atMs) => atMs >= startMs && atMs <= endMs)
      .map((atMs) => ({
        id: `r${atMs}`,
        time: toInstant(atMs),
        credited_at: toInstant(atMs),
        direction: "incoming",
      }));
    const from = query.has("page")
      ? (query.get("page") - 1) * 2
      : rows.findIndex(({ id }) => id === query.get("cursor")) + 1;
    return { data: rows.slice(from, from + 2), meta: { total_count: rows.length } };
  };
}

test("a period of any length finds each record once, newest first", async () => {
  const { at, answer } = await backOfficeDesk();
  const edge = fc.constantFrom(0, SECOND_MS, DAY_MS / 2, DAY_MS - SECOND_MS);
  const nearSeam = fc.oneof(fc.constantFrom(-1, 0, 26, 27, 30, 31, 53, 54, 61, 62), fc.nat(100));
  const offsets = fc.uniqueArray(
    fc.tuple(nearSeam, edge).map(([day, ms]) => day * DAY_MS + ms),
    { minLength: 8, maxLength: 24 },
  );
  const property = fc.asyncProperty(fc.nat(365), fc.nat(95), offsets, async (first, more, offsetsMs) => {
    const sinceMs = START_MS + first * DAY_MS;
    answer(/search$|initiated/, recordsAt(offsetsMs.map((ms) => sinceMs + ms)));
    const period = { firstDay: dayOf(sinceMs), lastDay: dayOf(sinceMs + more * DAY_MS) };
    const { read, problem } = await at("backOffice.search", { kinds: KINDS, ...period });
    const wanted = offsetsMs.filter((ms) => ms >= 0 && ms < (more + 1) * DAY_MS).sort((a, b) => b - a);
    expect(problem).toBeNull();
    expect(read.value.transactions.map(({ kind, id }) => `${kind} ${id}`)).toEqual(
      wanted.flatMap((ms) => KINDS.map((kind) => `${kind} r${sinceMs + ms}`)),
    );
  });
  await fc.assert(property, { numRuns: 20 });
}, 60_000);

test("a trade, dividends and rewards are found under the customer's name, and a stranger's under none", async () => {
  const { at, call, clock, customerId } = await backOfficeDesk();
  const { quotes } = await call("quotes.compare", {
    from: "EUR",
    to: "BTC",
    amount: "100",
    side: "send",
    customerId,
  });
  await call("orders.place", { quoteId: quotes[0].id });
  const recent = {
    kinds: KINDS,
    firstDay: dayOf(clock.nowMs() - 90 * DAY_MS),
    lastDay: dayOf(clock.nowMs()),
  };
  const search = async (filter) =>
    (await at("backOffice.search", { ...recent, ...filter })).read.value.transactions;
  const customer = { id: customerId, name: "Sample Trader" };
  const all = await search({});
  expect(all[0]).toMatchObject({
    title: "Buy",
    customer,
    gave: { asset: "EUR", amount: "100" },
    got: { asset: "BTC" },
  });
  const first = (wanted) => all.find(({ title }) => title === wanted);
  expect(first("Dividend")).toMatchObject({
    customer,
    remark: "On SMPR",
    gave: null,
    got: { asset: "EUR", amount: "14.2" },
  });
  expect(first("Metal storage fee")).toMatchObject({
    customer: null,
    gave: { asset: "XAU:METAL" },
    got: null,
  });
  expect(await search({ customerId })).toEqual(all.filter((each) => each.customer));
  expect(await search({ asset: "ETH" })).toEqual(all.filter(({ title }) => title === "Staking reward"));
});

test("a cursor that leads back ends the search, and what was found is marked as not complete", async () => {
  const { at, answer } = await backOfficeDesk();
  let pages = 0;
  answer(/trades\/search$/, () => ({
    data: [{ id: `t${++pages}` }],
    meta: { next_cursor: `c${pages % 2}` },
  }));
  const { read, problem } = await at("backOffice.search", { kinds: ["trade"], ...YEAR });
  expect(problem.message).toContain("a cursor that leads back");
  expect(read.value.isComplete).toBe(false);
  expect([pages, read.value.transactions.length]).toEqual([3, 3]);
});

test("a search that is stopped asks for no further page, and keeps what it had", async () => {
  const { at, call, answer } = await backOfficeDesk();
  const jobId = randomUUID();
  let pages = 0;
  answer(/trades\/search$/, async () => {
    if (++pages === 3) await call("jobs.cancel", { id: jobId });
    return { data: [{ id: `t${pages}` }] };
  });
  const { read, problem } = await at("backOffice.search", { kinds: ["trade"], ...YEAR, jobId });
  await at("markets.tags");
  expect(problem.code).toBe("cancelled");
  expect([pages, read.value.transactions.length, read.value.isComplete]).toEqual([3, 2, false]);
});

test("a period that runs backwards or for decades is refused at its field", async () => {
  const { at } = await backOfficeDesk();
  const search = (period) => at("backOffice.search", { kinds: KINDS, ...YEAR, ...period });
  await expect(search({ lastDay: "2023-12-31" })).rejects.toMatchObject({ field: "lastDay" });
  await expect(search({ firstDay: "0024-01-01" })).rejects.toMatchObject({
    code: "too_large",
    field: "firstDay",
  });
});
