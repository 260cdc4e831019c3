import { expect, test } from "vitest";
import { isWatched, stuckAt } from "../../../../src/main/orders/rules/patience.ts";
import { ENDED_STATUSES, orderStatusSchema } from "../../../../src/shared/orders.ts";
import { DAY_MS } from "../../../../src/shared/time.ts";
import { AT, anOrder } from "../../../support/orders.ts";

const WITHOUT_END = ["placing", "awaiting_price", "awaiting_approval", "active"];

test.each(orderStatusSchema.options.filter((status) => !WITHOUT_END.includes(status)))(
  "an order that is %s can become stuck only if that is no ending",
  (status) => expect(stuckAt(anOrder({ status })) === null).toBe(ENDED_STATUSES.has(status)),
);

test("an order that awaits its deposit is not stuck before its deadline", () => {
  const deposit = { ...anOrder().deposit, deadline: "2026-01-03T00:00:00.000Z" };
  expect(stuckAt(anOrder({ deposit }))).toBe("2026-01-03T00:30:00.000Z");
});

test("an expired order is watched until it has been asked about three days after its end", () => {
  const expired = anOrder({ status: "expired" });
  expect(isWatched(expired, Date.parse(AT) + 2 * DAY_MS)).toBe(true);
  expect(isWatched(expired, Date.parse(AT) + 3 * DAY_MS)).toBe(false);
});
