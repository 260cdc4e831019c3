import fc from "fast-check";
import { expect, test } from "vitest";
import { ProviderError } from "../../../../src/main/providers/errors.ts";
import { readFeed } from "../../../../src/main/providers/trustee/feed-xml.ts";
import { toAmount } from "../../../../src/shared/money.ts";
import { refusal } from "../../../support/refusal.ts";
import { BTC_TO_ETH, feed, item, PAGE_ITEMS } from "../../../support/trustee-page.ts";
import { openDesk } from "./desk.ts";

function read({ body }, headers = {}) {
  const bytes = Buffer.from(body);
  const text = bytes.toString();
  return readFeed("Sample", { status: 200, headers: new Headers(headers), bytes, text, redacted: text }, []);
}

const PLAIN = { from: "CARDUAH", to: "BTC", in: "1", out: "2" };
const wayWith = (fields) => read(feed({ ...PLAIN, ...fields })).ways[0];

test("the page's feed lists its assets, each in its direction", async () => {
  const { client } = await openDesk({ rates: feed(...PAGE_ITEMS) });
  expect(
    (await client.assets()).map(({ asset, canSend, canReceive }) => [asset, canSend, canReceive]),
  ).toEqual([
    ["XMR", true, false],
    ["LTC", true, false],
    ["QWRUB", false, true],
    ["CARDRUB", false, true],
  ]);
  expect(read(feed(...PAGE_ITEMS)).ways[0]).toMatchObject({
    in: "1",
    out: "21284.3232",
    fromFees: [],
    minimum: "0.039796",
    maximum: "3.757901",
    rate: null,
  });
});

test.each([
  [{ fromfee: "0.5" }, "0.5"],
  [{ fromfee: "5 UAH" }, "5"],
  [{ fromfee: "1.5 %" }, "1.5%"],
  [{ fromfee: "1.5%" }, "1.5%"],
  [{ fromfee: "1,5%" }, "1.5%"],
  [{ fromfee: ["5 UAH", "1.5 %"] }, "5 1.5%"],
  [{ fromfee: "5 UAH, 1.5 %" }, "5 1.5%"],
  [{ fromfee: "1.5%,5" }, "1.5% 5"],
  [{ fromfee: "5,1.5%" }, "5 1.5%"],
  [{ 'fromfee type="%"': "1.5", 'fromfee type="abs"': "5" }, "1.5% 5"],
  [{ fromfee: "ask us" }, ""],
])("the fee %j is read as %j", (fields, expected) => {
  const fees = wayWith(fields).fromFees.map(({ amount, isPercent }) => amount + (isPercent ? "%" : ""));
  expect(fees.join(" ")).toBe(expected);
});

test.each([
  [{ minamount: "100", maxamount: "5000.50 UAH" }, "100", "5000.5"],
  [{ frommin: "100", frommax: "5 000" }, "100", "5000"],
  [{ minamount: "0", maxamount: "" }, null, null],
  [{ minamount: "0.001 BTC", maxamount: "1,000" }, null, null],
])("the limits %j are %j to %j", (fields, minimum, maximum) => {
  expect(wayWith(fields)).toMatchObject({ minimum, maximum });
});

test.each([
  ["USDTTRC20", undefined, "USDT:TRX"],
  ["usdterc20", undefined, "USDT:ETH"],
  ["USDTBEP20", "BSC", "USDT:BSC"],
  ["USDT_TRC20", "TRC20", "USDT:TRX"],
  ["USDT", "TRX", "USDT:TRX"],
  ["USDCSOL", undefined, "USDC:SOL"],
  ["BNBBEP20", undefined, "BNB"],
  ["ETH", "ETH", "ETH"],
  ["ETH", "BSC", "ETH:BSC"],
  ["JITOSOL", "SOL", "JITOSOL:SOL"],
  ["MNT", "ETH", "MNT:ETH"],
  ["CARDUAH", "UAH", "CARDUAH"],
  ["QWRUB", undefined, "QWRUB"],
])("the code %s on the network %s is %s, and keeps its spelling", (code, network, asset) => {
  expect(wayWith({ from: code, fromnetwork: network ?? [] }).from).toEqual({
    asset,
    code,
    network: network ?? null,
  });
});

test("a bad item is skipped and counted, and the rest is kept", () => {
  const bad = [
    { from: "" },
    { out: "0" },
    { in: "1e999999" },
    { to: "USDT" },
    { to: "USDTTRC20", tonetwork: "ETH" },
    { to: ["A", "B"] },
  ];
  const { ways, skipped } = read(feed(...bad.map((fields) => ({ ...PLAIN, ...fields })), {}, PLAIN));
  expect([ways.length, skipped]).toEqual([1, 7]);
});

test("an empty feed lists nothing", () => {
  expect(read({ body: "<rates/>" })).toEqual({ ways: [], skipped: 0 });
});

test("comments, CDATA, capitals, namespaces and a stray ampersand do no harm", () => {
  const body = `<?xml version="1.0"?><!-- hourly --><Rates version="1.1" xmlns="urn:sample"><ITEM>
    <from><![CDATA[BTC]]></from><to> ETH </to><in>1</in><out>16</out><param>a & b</param><rateType>fixed</rateType></ITEM></Rates>`;
  expect(read({ body }).ways).toMatchObject([{ from: { code: "BTC" }, to: { code: "ETH" }, rate: "fixed" }]);
});

test("a feed gives the same ways in any encoding", async () => {
  const { body } = feed(BTC_TO_ETH);
  const utf16 = Buffer.from(`\uFEFF<?xml version="1.0" encoding="UTF-16"?>${body}`, "utf16le");
  const mislabelled = ["UTF-16", "no-such-one"].map(
    (name) => `<?xml version="1.0" encoding="${name}"?>${body}`,
  );
  for (const encoded of [`\uFEFF${body}`, utf16, Buffer.from(utf16).swap16(), ...mislabelled]) {
    const { client } = await openDesk({ rates: { body: encoded } });
    expect((await client.assets()).map(({ asset }) => asset)).toEqual(["BTC", "ETH"]);
  }
});

test("an error in place of the rates is quoted in its declared encoding", () => {
  const error = "<error>\xCE\xF8\xE8\xE1\xEA\xE0</error>";
  const quoted = refusal("provider_unavailable", /"Ошибка"/);
  expect(() =>
    read({ body: Buffer.from(`<?xml version="1.0" encoding="windows-1251"?>${error}`, "latin1") }),
  ).toThrow(quoted);
  expect(() =>
    read({ body: Buffer.from(error, "latin1") }, { "content-type": "text/xml; charset=windows-1251" }),
  ).toThrow(quoted);
});

test("no entity is expanded", () => {
  const body = `<!DOCTYPE rates [<!ENTITY coin "LTC">]>${feed({ ...PLAIN, from: "&coin;" }, PLAIN).body}`;
  expect(read({ body })).toMatchObject({ ways: [{ from: { code: "CARDUAH" } }], skipped: 1 });
});

test("a web page is not taken for a feed", () => {
  expect(() => read({ body: "<!DOCTYPE html><html><body>Sign in</body></html>" })).toThrow(
    refusal("bad_reply", /web page.*rates URL/),
  );
});

test("a feed that is cut anywhere is refused", () => {
  const { body } = feed(...PAGE_ITEMS);
  for (let length = 0; length < body.length; length++) {
    expect(() => read({ body: body.slice(0, length) })).toThrow(refusal("bad_reply"));
  }
});

test("figures keep every digit, with or without a unit", () => {
  const amounts = fc.bigInt(1n, 10n ** 30n).map((units) => toAmount(`${units}e-18`));
  fc.assert(
    fc.property(amounts, amounts, fc.constantFrom("", " UAH", "UAH", " uah"), (out, minimum, unit) => {
      expect(wayWith({ out, minamount: minimum + unit })).toMatchObject({ out, minimum });
    }),
  );
});

test("whatever text one item holds, its neighbour is kept", () => {
  const text = fc.string({ unit: "grapheme" }).map((value) => value.replaceAll("<", "&lt;"));
  const fields = fc.dictionary(
    fc.constantFrom("from", "to", "in", "out", "fromfee", "minamount", "tonetwork", "ratetype"),
    text,
  );
  fc.assert(
    fc.property(fields, (changes) => {
      const { ways, skipped } = read(feed({ ...PLAIN, ...changes }, BTC_TO_ETH));
      expect([ways.at(-1).to.asset, ways.length + skipped]).toEqual(["ETH", 2]);
    }),
  );
});

test("any jumble of markup gives a feed or a provider's error", () => {
  const pieces = fc.constantFrom(
    "<rates>",
    "</rates>",
    "<item>",
    "</item>",
    "<error>",
    "<!DOCTYPE x [",
    "]>",
    "<![CDATA[",
    "<__proto__>",
    "<",
    "&",
    item(PLAIN),
  );
  fc.assert(
    fc.property(fc.array(pieces), (parts) => {
      try {
        return read({ body: parts.join("") }).skipped >= 0;
      } catch (error) {
        return error instanceof ProviderError;
      }
    }),
  );
});

test("a feed of 5,000 ways is read whole", async () => {
  const items = Array.from({ length: 5000 }, (_, n) => ({
    ...BTC_TO_ETH,
    from: `A${n % 100}`,
    to: `B${Math.floor(n / 100)}`,
  }));
  const { client } = await openDesk({ rates: feed(...items) });
  expect(await client.assets()).toHaveLength(150);
});
