// `npm run soak [-- --orders N --kills N --seed N]`
import "../support/loopback-only.mjs";
import { parseArgs } from "node:util";
import { describeDuration } from "../../src/shared/time.ts";
import { storm } from "./storm.ts";

const count = (usual) => ({ type: "string", default: usual });
const { values } = parseArgs({ options: { orders: count("10000"), kills: count("200"), seed: count("1") } });
const [orders, kills, seed] = [values.orders, values.kills, values.seed].map(Number);
if (![orders, kills, seed].every(Number.isSafeInteger) || orders < 1 || kills < 0 || kills > orders / 5) {
  console.error("--orders, --kills and --seed take whole numbers, with at most one kill for five orders.");
  process.exit(2);
}

const onProgress = (done) => console.error(`${done.placed} of ${orders} orders, ${done.kills} kills`);
console.log(await storm({ orders, kills, seed, onProgress }));
console.log(`Every invariant held, with seed ${seed}, in ${describeDuration(performance.now())}.`);
