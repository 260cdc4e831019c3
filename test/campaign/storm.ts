import { setTimeout as sleep } from "node:timers/promises";
import { BureauError } from "../../src/shared/errors.ts";
import { MINUTE_MS, SECOND_MS } from "../../src/shared/time.ts";
import { seededRandom } from "../support/random.ts";
import { deskInProcess } from "./desks.ts";
import { assertInvariants, pairUp, peakWeight } from "./invariants.ts";
import { acting, allOrders, inject, placing, settle, simulatorOf } from "./operator.ts";
import { faultsAt, roleOf } from "./outcomes.ts";
import { IN_THE_STORM } from "./providers.ts";
import { openRig } from "./rig.ts";

const FAULT_CHANCE = 0.25;
const ACTION_CHANCE = 0.3;
const DOUBLE_CLICK_CHANCE = 0.05;
/** Orders come about as fast as FixedFloat's budget allows, so that it often has to refuse. */
const LONGEST_GAP_MS = 20 * SECOND_MS;
const ORDERS_PER_ROUND = 250;
const TRIES_PER_ORDER = 3;

const tally = (words) =>
  Object.fromEntries([...Map.groupBy(words, (word) => word)].map(([word, all]) => [word, all.length]));

/** A comparison's time-out runs in real time, and a busy machine can miss it. */
const CURED_BY_WAITING = ["rate_limited", "provider_timeout"];

/** Any other failure of a call that met no fault is a finding. */
async function unlessTurnedAway(rig, work) {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof BureauError && CURED_BY_WAITING.includes(error.code))) throw error;
    rig.advance(MINUTE_MS);
    return null;
  }
}

/** The operator settles most unknown orders, and leaves the rest for the next round or for the invariants. */
async function doRound(rig, random) {
  const unknown = await allOrders(rig, { status: "unknown" });
  for (const row of rig.rows) {
    // Without payout addresses, only the full list tells which of the provider's orders are spoken for.
    const pairs = pairUp(rig, row, row.draft ? unknown : await allOrders(rig));
    for (const order of unknown.filter(({ connection }) => connection === row.spec.name)) {
      const remote = pairs.find((pair) => pair.order?.id === order.id)?.remote;
      if (random() < 0.8) await unlessTurnedAway(rig, () => settle(rig, row, order, remote));
    }
  }
  await rig.call("orders.sync");
}

/**
 * Places `orders` orders at every provider through a real process, under random faults, and kills that process
 * `kills` times. The seed fixes each choice, but not the instruction on which a timed kill lands.
 */
export async function storm({ orders, kills, seed, onProgress = () => {} }) {
  const random = seededRandom(seed);
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const rig = await openRig(IN_THE_STORM, { host: deskInProcess, seed });
  const killed = [];
  let placed = 0;
  let usualCallMs = 10;

  async function killDuring(site, call) {
    const { desk } = rig;
    const atProvider = random() < 0.5;
    const delayMs = random() * usualCallMs;
    if (atProvider) rig.betweenSendAndReply(roleOf(site), desk.kill);
    const [result] = await Promise.all([rig.attempt(...call), atProvider || sleep(delayMs).then(desk.kill)]);
    rig.betweenSendAndReply(null);
    await desk.kill();
    const moment = atProvider ? "between send and reply" : "at a random moment";
    killed.push(`${roleOf(site)}, ${result.error?.code === "killed" ? moment : "just after its answer"}`);
    const opened = await rig.start();
    if (!opened.ok) throw new Error(`The workspace did not open after a kill: ${opened.error.message}`);
    return result;
  }

  async function press(site, call) {
    const startMs = performance.now();
    const isDouble = site !== "poll" && random() < DOUBLE_CLICK_CHANCE;
    const results = await Promise.all(
      [call, ...(isDouble ? [call] : [])].map((each) => rig.attempt(...each)),
    );
    usualCallMs += (Math.min(performance.now() - startMs, 4 * usualCallMs) - usualCallMs) / 10;
    return results.find(({ ok }) => ok) ?? results[0];
  }

  async function risk(row, site, call) {
    if (random() < FAULT_CHANCE) inject(rig, row, site, pick(faultsAt(rig.simulators, row, site)).fault);
    // Kills are spread over the first nine tenths, so that the last has time to find its moment.
    const isKillDue = killed.length < Math.min(kills, (placed * kills) / (0.9 * orders));
    const result = await (isKillDue && random() < 0.3 ? killDuring(site, call) : press(site, call));
    rig.simulators.faults.clear();
    if (result.error?.code === "internal") throw new Error(result.error.message);
    return result;
  }

  async function oneOrder(row) {
    const call = await unlessTurnedAway(rig, () => placing(rig, row));
    if (!call) return;
    const { value: order, error } = await risk(row, "create", call);
    if (order) placed++;
    else if (error.code === "rate_limited") rig.advance(LONGEST_GAP_MS);
    if (!order?.providerOrderId) return;

    const action = random() < ACTION_CHANCE ? pick(Object.keys(row.actions ?? {})) : undefined;
    const controls = action ? row.actions[action].after : row.pay ? [row.pay] : [];
    for (const control of controls) simulatorOf(rig, row).control(order.providerOrderId, control);
    await risk(row, "poll", ["orders.refresh", { id: order.id }]);
    if (action) await risk(row, action, acting(row, order, action));
  }

  try {
    for (let tries = 1; placed < orders || killed.length < kills; tries++) {
      if (tries > orders * TRIES_PER_ORDER) throw new Error(`Only ${placed} orders in ${tries} tries.`);
      rig.advance(Math.floor(random() * LONGEST_GAP_MS));
      await oneOrder(pick(IN_THE_STORM));
      if (tries % Math.min(ORDERS_PER_ROUND, Math.ceil(orders / 2)) > 0) continue;
      await doRound(rig, random);
      onProgress({ placed, kills: killed.length });
    }
    const evidence = await assertInvariants(rig);
    const weighed = IN_THE_STORM.filter(({ budget }) => budget);
    return {
      orders: evidence.orders.length,
      atProviders: evidence.books.reduce((total, { pairs }) => total + pairs.length, 0),
      statuses: tally(evidence.orders.map(({ status }) => status)),
      requests: rig.witness.requests.length,
      faults: tally(rig.simulators.faults.fired().map(({ call }) => call)),
      kills: tally(killed.sort()),
      auditEntries: evidence.audit.entries,
      peakWeights: Object.fromEntries(weighed.map((row) => [row.title, peakWeight(rig, row)])),
    };
  } finally {
    await rig.close();
  }
}
