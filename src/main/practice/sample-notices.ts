import { SECOND_MS } from "../../shared/time.ts";
import type { Context } from "../workspace/context.ts";

/** The sample request to top up comes through the feed, as a real one would. */
export async function addSampleNotices({ simulators, clock, signalWatcher }: Context): Promise<void> {
  for (const { name } of simulators?.connections() ?? []) {
    simulators?.get(name).publishEvent?.("account.top-up", {
      trade_id: 1001,
      timestamp: Math.floor(clock.nowMs() / SECOND_MS),
      fiat_symbol: "EUR",
      fiat_balance: "25000.00000000",
      amount_to_deposit: "75000",
    });
  }
  await signalWatcher.sync();
}
