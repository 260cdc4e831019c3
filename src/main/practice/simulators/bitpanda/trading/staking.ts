import { z } from "zod";
import { type Amount, Decimal, toAmount } from "../../../../../shared/money.ts";
import { DAY_MS } from "../../../../../shared/time.ts";
import type { Call } from "../../simulator.ts";
import { openAgenda } from "../agenda.ts";
import { bodyOf, cursorPage, invalid, json, Rejection, timeOf } from "../envelope.ts";
import { publishEvent } from "../events.ts";
import { once } from "../idempotency.ts";
import { openLedger } from "../ledger.ts";
import { assetWithId } from "../markets/catalogue.ts";
import { FIATS, priceOf } from "../markets/instruments.ts";
import { unsteeredPanel } from "../panels.ts";
import type { Area, Partner } from "../partner.ts";
import { amountText, matches, units } from "./requests.ts";

interface Action {
  id: string;
  userId: string;
  assetId: string;
  type: "stake" | "unstake" | "reward";
  amount: Amount;
  balanceAfter: Amount;
  atMs: number;
}

/** How long each coin that can be staked stays bonded. Like the reward, it is made up. */
const BONDED_MS: Readonly<Record<string, number>> = { ETH: 2 * DAY_MS, SOL: 0, TRX: 0 };
const WEEKLY_REWARD = "0.0007";
const WEEK_MS = 7 * DAY_MS;

const requestSchema = z.object({ asset_id: z.string(), amount: amountText });

/** The ledger's holders of what a user has staked, and of what is bonded after unstaking. */
export const stakedBy = (userId: string): string => `${userId}/staked`;
export const bondedBy = (userId: string): string => `${userId}/bonded`;

export function stakingArea(partner: Partner): Area {
  const actions = partner.shelf<Action>("staking-actions");
  const ledger = openLedger(partner);
  const releases = openAgenda(partner, "bond-releases");
  const rewards = openAgenda(partner, "staking-rewards");
  const nextRewardMs = (atMs: number) => (Math.floor(atMs / WEEK_MS) + 1) * WEEK_MS;
  const actionsOf = (userId: string) => actions.all().filter((each) => each.userId === userId);

  /** A reward comes from no holder. */
  function book(action: Omit<Action, "id" | "balanceAfter">, from: string | null, to: string): string {
    const { userId, assetId: instrumentId, amount, type: cause, atMs } = action;
    const id = partner.newId();
    ledger.post({ atMs, cause, reference: id, userId }, [
      ...(from ? [{ holder: from, instrumentId, amount: `-${amount}` }] : []),
      { holder: to, instrumentId, amount },
    ]);
    actions.set(id, {
      ...action,
      id,
      balanceAfter: toAmount(ledger.balance(stakedBy(userId), instrumentId)),
    });
    return id;
  }

  function catchUp(nowMs: number): void {
    releases.workOff(nowMs, (id, atMs) => {
      const action = actions.get(id);
      if (!action) return;
      const { userId, assetId: instrumentId, amount } = action;
      ledger.post({ atMs, cause: "unstake", reference: id, userId }, [
        { holder: bondedBy(userId), instrumentId, amount: `-${amount}` },
        { holder: userId, instrumentId, amount },
      ]);
    });
    rewards.workOff(nowMs, (userId, atMs) => {
      for (const [assetId, staked] of Object.entries(ledger.holdings(stakedBy(userId)))) {
        const amount = toAmount(units(new Decimal(staked).times(WEEKLY_REWARD)));
        rewards.plan(userId, nextRewardMs(atMs));
        if (amount === "0") continue;
        publishEvent(partner, "user.non-user-initiated-tx", {
          id: book({ userId, assetId, type: "reward", amount, atMs }, null, stakedBy(userId)),
          user_id: userId,
          asset_id: assetWithId(partner, assetId).number,
          asset_amount: amount,
          type: "staking_reward",
          direction: "incoming",
          created_at: timeOf(atMs),
        });
      }
    });
  }

  function worded({ id, assetId, amount, type, balanceAfter, atMs }: Action, { skewMs }: Call) {
    return {
      id,
      asset_id: assetId,
      amount,
      type,
      status: "finished",
      balance_after: balanceAfter,
      created_at: timeOf(atMs + skewMs),
      next_reward_at: type === "stake" ? timeOf(nextRewardMs(atMs)) : undefined,
    };
  }

  function act(type: "stake" | "unstake", call: Call): Response {
    const { id: userId } = partner.traderOf(call);
    const { asset_id: assetId, amount } = bodyOf(call, requestSchema);
    const { symbol, group } = assetWithId(partner, assetId);
    const bondedMs = group === "coin" ? BONDED_MS[symbol] : undefined;
    if (bondedMs === undefined)
      throw new Rejection(400, "asset.not_stakeable", `${symbol} cannot be staked.`);
    const { id, isNew } = once(partner, call, z.string().max(128), () => {
      const action = { userId, assetId, type, amount: toAmount(amount), atMs: call.nowMs };
      rewards.plan(userId, nextRewardMs(call.nowMs));
      if (type === "stake") return book(action, userId, stakedBy(userId));
      const made = book(action, stakedBy(userId), bondedMs > 0 ? bondedBy(userId) : userId);
      if (bondedMs > 0) releases.plan(made, call.nowMs + bondedMs);
      return made;
    });
    const action = actions.get(id);
    return json({ data: action && worded(action, call) }, isNew ? 201 : 200);
  }

  function valuing(call: Call): (assetId: string, amount: Decimal) => string {
    const fiat = FIATS.find(({ symbol }) => symbol === call.params.fiat);
    if (!fiat) throw invalid("fiatSymbol", "is invalid");
    return (assetId, amount) =>
      amount.times(priceOf(assetWithId(partner, assetId), fiat, call.nowMs)).toFixed(2);
  }

  const total = (values: string[]) => Decimal.sum(0, ...values).toFixed(2);

  function overview(call: Call): object {
    const { id: userId } = partner.userOf(call);
    const valueOfAsset = valuing(call);
    const sinceMs = Date.parse(call.query.start_date ?? "1970-01-01");
    const data = [...Map.groupBy(actionsOf(userId), ({ assetId }) => assetId)].map(([assetId, all]) => {
      const staked = ledger.balance(stakedBy(userId), assetId);
      const paid = all.filter(({ type, atMs }) => type === "reward" && atMs >= sinceMs);
      const earned = Decimal.sum(0, ...paid.map(({ amount }) => amount));
      return {
        asset_id: assetId,
        staked_amount: staked.toFixed(8),
        staked_fiat_amount: valueOfAsset(assetId, staked),
        rewards_amount: earned.toFixed(8),
        rewards_fiat_amount: valueOfAsset(assetId, earned),
      };
    });
    const meta = {
      total_staked_fiat_amount: total(data.map((row) => row.staked_fiat_amount)),
      total_rewards_fiat_amount: total(data.map((row) => row.rewards_fiat_amount)),
    };
    return { data, meta };
  }

  function bonded(call: Call): object {
    const valueOfAsset = valuing(call);
    const data = Object.entries(ledger.holdings(bondedBy(partner.userOf(call).id))).map(
      ([assetId, amount]) => ({
        asset_id: assetId,
        bonded_amount: amount,
        bonded_fiat_amount: valueOfAsset(assetId, new Decimal(amount)),
      }),
    );
    return { data, meta: { total_bonded_fiat_amount: total(data.map((row) => row.bonded_fiat_amount)) } };
  }

  function search(call: Call): object {
    const types = call.url.searchParams.getAll("type[]");
    const rows = actionsOf(partner.userOf(call).id)
      .sort((a, b) => b.atMs - a.atMs)
      .map((action) => worded(action, call))
      .filter(
        (row) => matches(call, row, "id", "asset_id") && (types.length === 0 || types.includes(row.type)),
      );
    return cursorPage(call, rows, { cursor: "cursor", size: "size" });
  }

  return {
    catchUp,
    routes: [
      { method: "POST", path: "/v2/staking/stake", role: "create", answer: (call) => act("stake", call) },
      { method: "POST", path: "/v2/staking/unstake", role: "create", answer: (call) => act("unstake", call) },
      { method: "GET", path: "/v2/staking/search", role: "look_up", answer: search },
      { method: "GET", path: "/v1/staking/overview/fiats/{fiat}", role: "look_up", answer: overview },
      { method: "GET", path: "/v1/staking/overview/bonded/fiats/{fiat}", role: "look_up", answer: bonded },
    ],
    panel: unsteeredPanel(() =>
      actions.all().flatMap(({ id, type }) => (type === "reward" ? [] : { id, status: "finished" })),
    ),
  };
}
