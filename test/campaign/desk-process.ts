// The far end of deskInProcess.
import { enableCompileCache, flushCompileCache } from "node:module";

// A soak starts hundreds of these, and a killed process would never write the cache.
enableCompileCache();
const { alarmClock } = await import("./clock.ts");
const { deskHere } = await import("./desks.ts");
flushCompileCache();

const [folder, startMs] = process.argv.slice(2);
const clock = alarmClock(Number(startMs));
const desk = deskHere({ folder, clock, witness: { event: (event) => process.send({ event }) } });

process.on("disconnect", () => process.exit());
process.on("message", async ({ id, name, input, nowMs, close }) => {
  clock.advance(Math.max(0, nowMs - clock.nowMs()));
  if (name) process.send({ id, result: await desk.call(name, input), nowMs: clock.nowMs() });
  if (close) await desk.close().then(() => process.disconnect());
});
