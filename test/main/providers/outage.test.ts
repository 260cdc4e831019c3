import { expect, test, vi } from "vitest";
import { ProviderError } from "../../../src/main/providers/errors.ts";
import { LIMITS } from "../../../src/shared/limits.ts";
import { HOUR_MS } from "../../../src/shared/time.ts";
import { manualClock } from "../../support/clock.ts";
import { scratchLine } from "../../support/line.ts";

function failingLine(options = {}) {
  const clock = manualClock();
  const onOutageChanged = vi.fn();
  const line = scratchLine({ clock, onOutageChanged, fetch: async () => new Response("{}"), ...options });
  const request = { operation: "price", method: "GET", url: "http://127.0.0.1/", priority: "person" };
  const ask = (code) =>
    line.wire
      .send(request, () => {
        if (code) throw new ProviderError(code, "Sample failure.", { mayHaveActed: false });
      })
      .catch(() => {});
  async function fail(times, code = "provider_unavailable") {
    for (let time = 0; time < times; time++) await ask(code);
  }
  return { line, clock, onOutageChanged, ask, fail };
}

test("one blip raises no banner and holds no poll, however many requests it caught", async () => {
  const { line, ask, onOutageChanged } = failingLine();
  await Promise.all([1, 2, 3, 4].map(() => ask("provider_timeout")));
  expect([line.health().outage, line.pollWaitMs(), line.failuresInARow()]).toEqual([null, 0, 1]);
  expect(onOutageChanged).not.toHaveBeenCalled();
});

test("refused quotes are no outage", async () => {
  const { line, fail } = failingLine();
  await fail(5, "below_minimum");
  expect(line.health()).toMatchObject({ outage: null, errors: 5 });
});

test("an outage holds polls only, outlives a restart, and ends with any success", async () => {
  const { line, fail, ask, onOutageChanged } = failingLine();
  await fail(3, "unauthorized");
  const restarted = line.reopen();
  expect(restarted.health().outage.problem.code).toBe("unauthorized");
  expect([restarted.pollWaitMs(), restarted.budgetWaitMs(1, "person")]).toEqual([3_000, 0]);
  await ask();
  expect([line.health().outage, line.pollWaitMs()]).toEqual([null, 0]);
  expect(onOutageChanged).toHaveBeenCalledTimes(2);
});

test.each([
  [0, 0.5],
  [1, 1],
])("with a draw of %d the pause doubles up to %d of the cap", async (draw, share) => {
  const { line, fail } = failingLine({ random: () => draw });
  await fail(4);
  expect(line.pollWaitMs()).toBe(8_000 * share);
  await fail(20);
  expect(line.pollWaitMs()).toBe(LIMITS.backoffMs * share);
});

test("neither waking nor a clock set back leaves polls waiting", async () => {
  const { line, fail, clock } = failingLine();
  await fail(12);
  line.retryNow();
  expect(line.pollWaitMs()).toBe(0);
  await fail(1);
  expect(line.pollWaitMs()).toBe(6_000);
  clock.advance(-HOUR_MS);
  expect(line.pollWaitMs()).toBe(0);
});

test("a provider that says 'too many requests' in its own way is left alone too", async () => {
  const { line, ask } = failingLine();
  await ask("rate_limited");
  expect(line.budgetWaitMs(1, "person")).toBe(60_000);
});
