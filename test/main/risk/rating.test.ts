import { expect, test, vi } from "vitest";
import { complianceDesk } from "../customers/desk.ts";

test("the rating names the rules that fired, and the next review follows it", async () => {
  const { call, customer, party, hold } = await complianceDesk();
  const id = await customer("company", "Sample Estates", { industry: "real_estate" });
  await hold(await party("person", "Sam Sample", { citizenship: "AT" }), id, "60");
  await call("customers.changeCase", { id, state: "approved" });
  const shown = () => call("screening.show", { id });
  const { rating, reviewOn } = await shown();
  expect([rating.level, reviewOn]).toEqual(["medium", "2026-06-30"]);
  expect(rating.fired.map(({ factor }) => factor)).toEqual(["industry", "ownership"]);

  const rules = await call("risk.rules");
  await call("risk.changeRules", { ...rules, high: { ...rules.high, country: ["AT"] } });
  expect((await shown()).rating.fired[0]).toEqual({
    level: "high",
    factor: "country",
    text: "Sam Sample: Austria",
  });
  await vi.waitFor(async () => expect((await shown()).reviewOn).toBe("2026-04-01"), 15_000);
  await call("risk.changeRules", rules);
  await vi.waitFor(async () => expect((await shown()).reviewOn).toBe("2026-06-30"), 15_000);
}, 40_000);

test("rules that review a higher risk less often are refused", async () => {
  const { call } = await complianceDesk();
  const rules = await call("risk.rules");
  const reviewDays = { low: 100, medium: 50, high: 70 };
  await expect(call("risk.changeRules", { ...rules, reviewDays })).rejects.toThrow(/less often/);
  expect(await call("risk.rules")).toEqual(rules);
});
