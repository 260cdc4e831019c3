import { expect, onTestFinished, test, vi } from "vitest";
import { z } from "zod";
import { cachedCatalogue } from "../../../src/main/providers/catalogue.ts";
import { HOUR_MS, MINUTE_MS } from "../../../src/shared/time.ts";
import { memoryCache } from "../../support/client.ts";
import { manualClock } from "../../support/clock.ts";

function openShop() {
  const clock = manualClock();
  const cache = memoryCache(clock);
  let edition = 0;
  const fetch = vi.fn(async () => ++edition);
  const source = { key: "list", schema: z.number(), fetch, index: (listing) => `edition ${listing}` };
  const open = () => cachedCatalogue({ cache, clock }, source);
  return { clock, cache, fetch, open, catalogue: open() };
}

test("callers share one fetch, and a later process uses its result for a few minutes", async () => {
  const { catalogue, open, clock } = openShop();
  expect(catalogue.known()).toBeNull();
  expect(await Promise.all([catalogue.current(), catalogue.current()])).toEqual(["edition 1", "edition 1"]);
  clock.advance(4 * MINUTE_MS);
  const later = open();
  expect(await later.current()).toBe("edition 1");
  clock.advance(2 * MINUTE_MS);
  expect(await later.current()).toBe("edition 2");
});

test("an old list serves while the provider fails, which is not asked again at once", async () => {
  const { catalogue, clock, fetch } = openShop();
  await catalogue.current();
  clock.advance(HOUR_MS);
  fetch.mockRejectedValueOnce(new Error("down"));
  expect([await catalogue.current(), await catalogue.current()]).toEqual(["edition 1", "edition 1"]);
  clock.advance(MINUTE_MS);
  expect(await catalogue.current()).toBe("edition 2");
});

test("an old list serves while the provider hangs", async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const { catalogue, clock, fetch } = openShop();
  await catalogue.current();
  clock.advance(HOUR_MS);
  fetch.mockReturnValueOnce(new Promise(() => {}));
  const waiting = catalogue.current();
  await vi.runAllTimersAsync();
  expect(await waiting).toBe("edition 1");
});

test("with no list at hand, the failure is the caller's and the next call tries again", async () => {
  const { catalogue, fetch } = openShop();
  fetch.mockRejectedValueOnce(new Error("down"));
  await expect(catalogue.current()).rejects.toThrow("down");
  expect(await catalogue.current()).toBe("edition 1");
});

test("a list of another shape, or from before the clock was set back, is fetched again", async () => {
  const { catalogue, cache, clock } = openShop();
  cache.set("list", { older: "shape" });
  expect(await catalogue.current()).toBe("edition 1");
  clock.advance(-HOUR_MS);
  expect(await catalogue.current()).toBe("edition 2");
});
