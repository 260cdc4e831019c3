import { randomBytes, randomUUID } from "node:crypto";
import { statSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";
import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { readBytes } from "../../../../src/main/files/streams.ts";
import { toExported } from "../../../../src/main/history/export/columns.ts";
import { exportHistory } from "../../../../src/main/history/export/exporting.ts";
import { checkFile, openOrderFile } from "../../../../src/main/history/import/checking.ts";
import { listedOrders } from "../../../../src/main/history/import/json-list.ts";
import { toImportedOrder } from "../../../../src/main/history/import/order.ts";
import { toAmount } from "../../../../src/shared/money.ts";
import { AT, anOrder } from "../../../support/orders.ts";
import { scratchFolder } from "../../../support/scratch.ts";
import { sourceOf, workbookOf, workbookParts, zipOf } from "../../../support/tables.ts";
import { orderBook } from "../book.ts";

async function exported(db, format, options = {}) {
  const sink = { path: join(scratchFolder(), randomUUID()), key: randomBytes(32) };
  const request = {
    sink,
    format,
    filter: { direction: "asc" },
    isPractice: false,
    exportedAt: AT,
    ...options,
  };
  await exportHistory(request, { progress() {}, openDatabase: () => db });
  db.exec("COMMIT");
  return { ...sink, name: `orders.${format}`, bytes: statSync(sink.path).size };
}

const open = (source, choices = {}) => openOrderFile({ source, at: AT, ...choices }, () => {});
const read = async (source, choices) =>
  Array.fromAsync((await open(source, choices)).rows(), toImportedOrder);
const facts = (orders) => orders.map((order) => ({ ...toExported(order, false), origin: null }));

const PIECES = [
  ..."'\"=+-@\t\r\n ,;<&\\\0\x1a\x85\uFEFF\uFFFF＝é😀",
  "\ud800",
  "_x000D_",
  "1.2E+17",
  "0012",
  '="a"',
  "a",
];
const text = fc.oneof(
  fc.array(fc.constantFrom(...PIECES), { maxLength: 5 }).map((pieces) => pieces.join("")),
  fc.string({ unit: "binary" }),
);
const amount = fc.stringMatching(/^-?\d{1,22}\.\d{1,18}$/).map(toAmount);
const money = fc.record(
  { asset: fc.constantFrom("BTC", "USDT:TRX", "CARDUAH"), amount },
  { noNullPrototype: true },
);
const hostileOrder = fc
  .tuple(fc.array(text, { minLength: 7, maxLength: 7 }), money, money)
  .map(([texts, send, fee]) => ({
    reference: texts[0],
    operator: texts[1],
    providerStatus: texts[2],
    customer: { id: "P-1", name: texts[3] },
    payout: { address: texts[4], memo: texts[5] },
    send,
    quoted: { quoteId: randomUUID(), send, receive: fee },
    fees: [{ ...fee, kind: "network", label: texts[6] }],
    details: [{ label: texts[0], value: texts[1] }],
    transactions: {
      deposit: { hash: texts[2], amount: send.amount, fee, confirmations: 3 },
      payout: null,
      refund: null,
    },
  }));

describe.each(["csv", "xlsx", "json"])("as %s", (format) => {
  test("every digit and every hostile text comes back unchanged", { timeout: 60_000 }, async () => {
    const { db, fill } = orderBook();
    await fc.assert(
      fc.asyncProperty(fc.array(hostileOrder, { maxLength: 25, size: "max" }), async (changes) => {
        const orders = fill(changes);
        expect(facts(await read(await exported(db, format)))).toEqual(facts(orders));
      }),
      { numRuns: 15 },
    );
  });

  test("practice stays practice, and a payment link stays behind", async () => {
    const { db, fill } = orderBook();
    fill([{ deposit: { ...anOrder().deposit, url: "https://pay.example/token-1" } }]);
    const source = await exported(db, format, { isPractice: true });
    expect((await readBytes(source)).includes("token-1")).toBe(false);
    expect(await read(source)).toMatchObject([
      { origin: "imported", fromPractice: true, deposit: { url: null } },
    ]);
  });
});

test("orders that one sheet cannot hold go on further sheets, and all come back", async () => {
  const { db, fill } = orderBook();
  const orders = fill(Array(5).fill({}));
  const source = await exported(db, "xlsx", { ordersPerSheet: 2 });
  const rows = await Array.fromAsync((await open(source)).rows());
  expect(rows.map(({ sheet }) => sheet)).toEqual([undefined, undefined, "Orders 2", "Orders 2", "Orders 3"]);
  expect(facts(rows.map(toImportedOrder))).toEqual(facts(orders));
});

describe("after a spreadsheet", () => {
  async function saved() {
    const { db, fill } = orderBook();
    const orders = fill([
      {
        createdAt: "2026-04-03T10:00:00.000Z",
        reference: "=SUM(A1)",
        operator: "'Zoë Müller",
        send: { asset: "ETH", amount: "0.123456789012345678" },
        receive: { asset: "EUR", amount: "1234" },
        payout: { address: "4111111111111111", memo: "0012" },
      },
    ]);
    const [row] = parse(await readBytes(await exported(db, "csv")), { bom: true, columns: true });
    const csv = (changes) => sourceOf(stringify([{ ...row, ...changes }], { header: true }));
    return { db, orders, row, csv };
  }

  test("no cell of a CSV begins like a formula", async () => {
    const { row } = await saved();
    expect(row).toMatchObject({ reference: "'=SUM(A1)", operator: "''Zoë Müller", send_network: "ETH" });
  });

  test.each(["windows-1252", "utf-16le"])(
    "a file saved the German way in %s reads as the original",
    async (encoding) => {
      const { orders, row } = await saved();
      const changed = {
        ...row,
        created_at: "03.04.2026 10:00",
        reference: "=SUM(A1)",
        operator: "Zoë Müller",
        send_amount: "0,123456789",
        receive_amount: "1.234",
        payout_memo: "12",
      };
      const headings = Object.keys(changed).map((heading) => heading.toUpperCase().replaceAll("_", " "));
      const rows = [["Our orders"], [], headings.toReversed(), [], Object.values(changed).toReversed()];
      const source = sourceOf(iconv.encode(stringify(rows, { delimiter: ";" }), encoding));
      expect(facts(await read(source))).toEqual(facts(orders));
    },
  );

  test("number and date cells of a workbook are read", async () => {
    const { id, mode, status, connection, provider, send_asset, receive_asset, exact_values } = (
      await saved()
    ).row;
    const row = {
      ...{ id, mode, status, connection, provider, send_asset, receive_asset, exact_values },
      created_at: { date: "46115.5" },
      send_amount: { number: "0.123456789012345" },
      receive_amount: { number: "1234.5" },
    };
    const source = sourceOf(workbookOf({ Orders: [Object.keys(row), Object.values(row)] }));
    expect(await read(source)).toMatchObject([
      {
        createdAt: "2026-04-03T12:00:00.000Z",
        send: { amount: "0.123456789012345678" },
        receive: { amount: "1234.5" },
      },
    ]);
  });

  test.each([
    ["provider_order_id", "1.2E+17", "shortened", null],
    ["payout_address", "4.11111E+15", "shortened", null],
    ["payout_address", "4111111111111110", "exported as", null],
    ["reference", "#NAME?", "exported as", null],
    ["status", "Done", "is not one of", null],
    ["send_amount", "", "it is empty", null],
    ["created_at", "03/04/2026", "could mean", "dateOrder"],
  ])("%s as %j is named with its row and column", async (column, value, cause, settledBy) => {
    const { db, csv } = await saved();
    const { problems } = await checkFile(await open(csv({ [column]: value })), db);
    expect(problems).toEqual([
      { message: expect.stringMatching(`^Row 2, column "${column}": .*${cause}`), settledBy },
    ]);
  });

  test("an amount shown with two decimals or an exponent keeps its digits", async () => {
    const { orders, csv } = await saved();
    expect(facts(await read(csv({ send_amount: "0.12", receive_amount: "1.234E+03" })))).toEqual(
      facts(orders),
    );
  });

  test("a choice settles what the file does not", async () => {
    const { csv } = await saved();
    const source = csv({ created_at: "03/04/2026", send_amount: "2", receive_amount: "1,234" });
    await expect(read(source, { dateOrder: "day-first" })).rejects.toThrow("could mean 1234 or 1.234");
    expect(await read(source, { dateOrder: "month-first", decimalMark: "comma" })).toMatchObject([
      { createdAt: "2026-03-04T00:00:00.000Z", receive: { amount: "1.234" } },
    ]);
  });
});

test("JSON is read the same wherever its chunks break", async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.jsonValue()), fc.integer({ min: 1, max: 9 }), async (orders, size) => {
      const json = JSON.stringify({ filter: { orders: ["x"] }, orders, more: [1, 2] }, null, size % 2);
      const chunks = json.match(new RegExp(`.{1,${size}}`, "gs"));
      expect(await Array.fromAsync(listedOrders("a.json", chunks))).toEqual(JSON.parse(json).orders);
    }),
  );
});

test("a zip bomb, a file past the size limit and cut-off JSON are refused", async () => {
  const bomb = zipOf({ ...workbookParts({ Orders: [] }), "xl/worksheets/sheet0.xml": Buffer.alloc(2 ** 23) });
  await expect(read(sourceOf(bomb))).rejects.toMatchObject({ code: "too_large" });
  await expect(read({ ...sourceOf("id"), bytes: 2 ** 32 })).rejects.toMatchObject({ code: "too_large" });
  await expect(read(sourceOf('{"orders": ['))).rejects.toThrow("cut off");
  await expect(read(sourceOf('// June\n{"orders": []}'))).rejects.toThrow("before or after the orders");
  await expect(read(sourceOf('{"orders": [{"paid": NaN}]}'))).rejects.toThrow("Order number 1 in");
  await expect(read(sourceOf('{"rows": []}'))).rejects.toThrow('no list of "orders"');
});
