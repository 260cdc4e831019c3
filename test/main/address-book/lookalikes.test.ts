import { expect, test } from "vitest";
import { looksLike } from "../../../src/main/address-book/lookalikes.ts";
import { sampleAddress } from "../../../src/main/practice/sample-addresses.ts";
import { deskWithSimulators } from "../../support/desk.ts";
import { quoteAt, TRON_ADDRESS } from "../../support/orders.ts";
import { refusal } from "../../support/refusal.ts";

const hex = (start, middle, end) => `0x${start}${middle.repeat(34)}${end}`;

test.each([
  ["the same ends", "ETH", hex("abc", "1", "def"), hex("ABC", "2", "DEF"), true],
  ["another spelling of itself", "ETH", hex("abc", "a", "def"), hex("ABC", "A", "DEF"), false],
  ["only the fixed prefix and the end", "BTC", "bc1qaaa111xyz", "bc1qccc222xyz", false],
  ["the same ends past the prefix", "BTC", "bc1qaaa111xyz", "bc1qaaa222xyz", true],
  ["a card of the same bank", "CARDEUR", "4111111111111111", "4111222222222111", false],
])("an address with %s is told apart", (_case, asset, address, known, expected) => {
  expect(looksLike(asset, address, known)).toBe(expected);
});

test("the book checks what is typed, and an order's review warns of a look-alike", async () => {
  const { call } = await deskWithSimulators();
  const { id: customerId } = await call("customers.create", {
    kind: "company",
    fields: { legalName: "Sample Ltd" },
  });
  const known = sampleAddress("ETH");
  const add = (address) =>
    call("addressBook.add", { customerId, label: "Cold wallet", asset: "eth", address });
  await expect(add(TRON_ADDRESS)).rejects.toThrow(refusal("invalid_address", /Tron/));
  const { entry } = await add(known);
  await expect(add(`0x${known.slice(2).toUpperCase()}`)).rejects.toThrow(refusal("already_exists"));

  const { id: quoteId } = await quoteAt(call, "FixedFloat", { to: "ETH", customerId });
  const warningsFor = async (address) => (await call("orders.review", { quoteId, address })).warnings.join();
  const forged = `${known.slice(0, 6)}${"7".repeat(32)}${known.slice(-4)}`;
  expect(await warningsFor(forged)).toContain("begins and ends like “Cold wallet”");
  expect(await warningsFor(known)).not.toContain("Cold wallet");
  await call("addressBook.remove", { customerId, id: entry.id });
  expect(await warningsFor(forged)).not.toContain("Cold wallet");
});
