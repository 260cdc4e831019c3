import { expect, test } from "vitest";
import { bureau, bureauJson } from "../../../support/command.ts";
import { scratchFolder } from "../../../support/scratch.ts";

test("a script places a limit order and a payment, and finds that the provider agrees", {
  timeout: 120_000,
}, async () => {
  const data = scratchFolder();
  const run = (...args) => bureauJson(args, { data });
  await run("init", "--practice");
  const [{ customer }] = (await run("order", "list", "--search", "David Sample")).json.orders;
  const place = async ({ json }) => (await run("order", "create", "--quote", json.id)).json;

  const terms = ["--from", "eur", "--to", "btc", "--amount", "100", "--target-price", "20000"];
  expect(
    await place(await run("order", "limit", "Bitpanda", "--customer", customer.id, ...terms)),
  ).toMatchObject({
    kind: "limit_order",
    status: "awaiting_price",
    receive: { asset: "BTC", amount: "0.005" },
  });

  const payer = ["--payer-name", "David Sample", "--payer-birth-date", "1986-04-15"];
  const payment = await place(
    await run("order", "payment", "Crypto Pay", "--currency", "EUR", "--amount", "25", ...payer),
  );
  expect(payment).toMatchObject({ kind: "payment", deposit: { url: expect.stringMatching(/^https:/) } });

  expect(await run("reconcile", "Bitpanda")).toMatchObject({
    status: 0,
    json: { agreeing: 2, discrepancies: [] },
  });
  expect((await bureau(["reconcile", "Coinify"], { data })).stdout).toContain("1 order in agreement");
  expect(await run("reconcile", "Alder")).toMatchObject({
    status: 1,
    json: { error: { code: "not_allowed" } },
  });
});
