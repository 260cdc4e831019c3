import { expect, test } from "vitest";
import { DAY_MS } from "../../../src/shared/time.ts";
import { accountDesk } from "./account-desk.ts";

const EUR = { currency: "EUR" };
const STAKE = ["POST", /staking\/stake/];
const eth = (kind, amount) => ({ kind, asset: "ETH", amount });

test("a stake earns rewards, and what is unstaked is bonded before it is free", async () => {
  const desk = await accountDesk();
  const order = await desk.place(eth("stake", "25"));
  expect(order.status).toBe("completed");
  expect((await desk.place(eth("stake", "1"))).problem.message).toContain("Insufficient funds");

  desk.clock.advance(7 * DAY_MS);
  await desk.place(eth("unstake", "1.99"));
  expect((await desk.show("staking.overview", EUR)).positions).toMatchObject([
    { asset: "ETH", amount: "23.0275", rewards: "0.0175" },
  ]);
  expect((await desk.show("staking.bonded", EUR)).positions).toMatchObject([{ amount: "1.99" }]);
  expect(await desk.show("staking.history")).toMatchObject([
    { type: "Unstake" },
    { type: "Reward", orderId: null },
    { type: "Stake", orderId: order.id },
  ]);

  const positions = await desk.show("portfolio.positions", EUR);
  expect(positions.find(({ asset }) => asset === "ETH").amount).toBe("25.0175");

  desk.clock.advance(2 * DAY_MS);
  expect(await desk.show("staking.bonded", EUR)).toEqual({ positions: [], value: "0" });
  expect((await desk.place(eth("stake", "1.99"))).status).toBe("completed");
});

test("a stake goes under its order's id, so a request that is repeated on the way stakes once", async () => {
  const desk = await accountDesk();
  const seen = {};
  desk.intercept(...STAKE, async (request, send) => {
    seen.key = request.headers.get("idempotency-key");
    await send();
    const again = await desk.simulators.fetch(request);
    seen.status = again.status;
    return again;
  });
  const order = await desk.place(eth("stake", "1.99"));
  expect(seen).toEqual({ key: order.id, status: 200 });
  expect(desk.sent(...STAKE)[0]).toEqual({ asset_id: expect.any(String), amount: "1.99" });
  expect((await desk.show("staking.overview", EUR)).positions).toMatchObject([{ amount: "1.99" }]);
});

test("a stake that is still pending is followed to its end", async () => {
  const desk = await accountDesk();
  desk.intercept(...STAKE, async (_, send) =>
    Response.json({ data: { id: (await (await send()).json()).data.id } }, { status: 202 }),
  );
  const order = await desk.place(eth("stake", "1"));
  expect(order).toMatchObject({ status: "processing", send: { amount: "1" } });
  expect((await desk.refresh(order)).status).toBe("completed");
});

test("a figure that Bitpanda leaves out is not zero, and one that is zero is not left out", async () => {
  const desk = await accountDesk();
  await desk.place(eth("stake", "1"));
  desk.rewrite("GET", /overview/, ({ data }) => ({ data: [{ ...data[0], staked_fiat_amount: undefined }] }));
  expect(await desk.show("staking.overview", EUR)).toMatchObject({
    positions: [{ value: null, rewards: "0" }],
    value: null,
  });
});

test("only a coin can be staked, to at most eight places", async () => {
  const desk = await accountDesk();
  await expect(desk.prepare({ ...eth("stake", "1"), asset: "XAU:METAL" })).rejects.toMatchObject({
    field: "asset",
  });
  await expect(desk.prepare(eth("stake", "0.000000001"))).rejects.toMatchObject({ field: "amount" });
});
