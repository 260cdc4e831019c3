import { expect, test, vi } from "vitest";
import { practiceRoster } from "../../../src/main/practice/simulators/server.ts";
import { deskOn, deskWithSimulators } from "../../support/desk.ts";
import { placeAt } from "../../support/orders.ts";
import { PASSWORD } from "./staffed.ts";

test("the poller goes on behind a locked console", async () => {
  const roster = practiceRoster({ latencyMs: 0, paysItselfAfterMs: null, stepMs: 10 });
  const { call, simulators, folder } = await deskWithSimulators({ roster, host: "browser", poll: true });
  const account = { name: "Sample Admin", password: PASSWORD };
  await call("staff.add", { ...account, role: "administrator" });
  const { id, providerOrderId } = await placeAt(call, "Alder");
  await call("staff.lock");
  simulators.get("Alder").control(providerOrderId, "pay");

  const reader = deskOn(folder, { owner: null });
  await reader.call("workspace.open");
  await reader.call("staff.signIn", account);
  const isCompleted = async () => (await reader.call("orders.get", { id })).order.status === "completed";
  await vi.waitUntil(isCompleted, { timeout: 60_000, interval: 250 });
  expect((await call("workspace.state")).seat.phase).toBe("locked");
});
