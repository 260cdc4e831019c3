import { z } from "zod";
import { describeAsset } from "../../../../shared/assets.ts";
import { BureauError } from "../../../../shared/errors.ts";
import { describeMoney } from "../../../../shared/money.ts";
import type { OrderStatus } from "../../../../shared/orders.ts";
import { dayOf } from "../../../../shared/period.ts";
import { toInstant } from "../../../../shared/time.ts";
import { reportOf } from "../../blank-report.ts";
import { declined } from "../../declines.ts";
import type { OrderReport } from "../../provider.ts";
import { onOurClock } from "../../provider-clock.ts";
import { detailsOf } from "../../provider-text.ts";
import { STAKING, type StakingAction } from "../endpoints/staking.ts";
import { isCoin } from "../instruments.ts";
import { afterLastItem, allOf, cursorPages, PAGE_SIZE } from "../paging.ts";
import { type Dealing, userOf, type Venue } from "./dealing.ts";
import { assertKind, offerOf, typedAmount } from "./instructed.ts";
import { orNothing } from "./offers.ts";
import { listedReports, statusOf } from "./reports.ts";
import { typedInstrument } from "./typed-assets.ts";

const ticketSchema = z.object({
  userId: z.string(),
  body: z.object({ asset_id: z.string(), amount: z.string() }),
});

const PROCEEDS = {
  stake: "It stays in the customer's account, locked, and earns rewards.",
  unstake: "It becomes free in the customer's account.",
};
const WARNINGS = {
  stake: "While it is staked, it can be neither sold nor withdrawn.",
  unstake:
    "Some coins stay bonded for a while after unstaking, and cannot be sold or withdrawn until that ends.",
};

export function stakingStatus(word: string | null): OrderStatus | null {
  if (word?.toLowerCase() === "pending") return "processing";
  return /^success(ful)?$/i.test(word ?? "") ? "completed" : statusOf(word);
}

/** The idempotency key is not shown again, so a lost one is looked for among the customer's actions. */
export function stakes(kind: "stake" | "unstake"): (venue: Venue) => Dealing {
  return (venue) => {
    const { name, call, catalogue } = venue;
    const isOfKind = ({ type }: StakingAction) => (type?.toLowerCase() ?? kind) === kind;

    async function reportOfAction(action: StakingAction, reply: string): Promise<OrderReport> {
      const { balance_after: balance, next_reward_at: rewardAtMs } = action;
      const asset = await orNothing(catalogue.assetOf("asset", action.asset_id));
      const money = { asset, amount: action.amount };
      return reportOf(kind, action.id, {
        send: money,
        receive: money,
        status: stakingStatus(action.status),
        providerStatus: action.status,
        createdAt: onOurClock(action.created_at, venue.clockOffsetMs()),
        details: detailsOf({
          "Balance after": asset && balance && describeMoney({ asset, amount: balance }),
          "Next reward": rewardAtMs === null ? null : dayOf(toInstant(rewardAtMs)),
        }),
        reply,
      });
    }

    return {
      async prepare(instruction, account) {
        assertKind(instruction, kind);
        const userId = userOf(venue, account);
        const coin = await typedInstrument(venue, instruction.asset, "asset");
        if (!isCoin(coin)) {
          const message = `${describeAsset(coin.asset)} is no coin, so it cannot be staked.`;
          throw new BureauError("invalid_asset", message, { field: "asset" });
        }
        const amount = typedAmount(venue, instruction.amount, coin.asset);
        const ticket = { kind, userId, body: { asset_id: coin.id, amount } };
        return offerOf(ticket, { asset: coin.asset, amount }, PROCEEDS[kind], { warnings: [WARNINGS[kind]] });
      },
      async place({ orderId, ticket }) {
        const request = { ...ticketSchema.parse(ticket), headers: { "idempotency-key": orderId } };
        const { status, body, kept, unusable } = await call(STAKING[kind], request);
        if (!isOfKind(body.data)) throw unusable(`an action that is no ${kind}`);
        const word = body.data.status ?? (status === 202 ? "pending" : "finished");
        return { token: null, report: await reportOfAction({ ...body.data, status: word }, kept) };
      },
      async read({ providerOrderId: id, account }, priority) {
        const { body, kept } = await call(STAKING.search, {
          userId: userOf(venue, account),
          query: { id },
          priority,
        });
        const action = body.data.find((each) => each.id === id && isOfKind(each));
        if (!action) throw declined("not_found", `${name} has no ${kind} ${id} for this customer.`);
        return reportOfAction(action, kept);
      },
      async list(_window, userId, priority) {
        // The search takes no period, and only one user at a time.
        if (userId === null) return [];
        const query = { "type[]": kind, size: PAGE_SIZE };
        const actions = await allOf(
          cursorPages(
            (cursor) => call(STAKING.search, { userId, query: { ...query, cursor }, priority }),
            afterLastItem,
          ),
        );
        return listedReports(actions.filter(isOfKind), userId, reportOfAction);
      },
    };
  };
}
