import { expect, test } from "vitest";
import { databaseOf, deskWithSimulators } from "../../support/desk.ts";
import { placeAt } from "../../support/orders.ts";

test.each([
  ["an altered entry", "UPDATE audit SET actor = 'someone else' WHERE seq = 3", /Entry 3 was altered/],
  ["a removed entry", "DELETE FROM audit WHERE seq = 3", /Entry 3 is missing/],
  [
    "two entries swapped",
    "UPDATE audit SET seq = -seq WHERE seq IN (2, 3); UPDATE audit SET seq = 5 + seq WHERE seq < 0",
    /Entry 2/,
  ],
  [
    "an edited order",
    "UPDATE orders SET record = json_set(record, '$.receive.amount', '1')",
    /no longer agrees/,
  ],
  ["a removed order", "PRAGMA foreign_keys = OFF; DELETE FROM orders", /was removed/],
])("%s is found", async (_, tampering, expected) => {
  const { call, folder } = await deskWithSimulators();
  const { id } = await placeAt(call, "Alder");
  await call("orders.note", { id, text: "Half a pair \ud83d and a \u0000 are hashed as they are stored." });
  expect(await call("audit.verify")).toMatchObject({ ok: true, problem: null });

  (await databaseOf(folder)).exec(tampering);
  expect(await call("audit.verify")).toMatchObject({ ok: false, problem: expect.stringMatching(expected) });
});
