import type { ActivityPage } from "../../shared/back-office/activity.ts";
import type { AtAccount } from "../../shared/back-office/address.ts";
import type { PanelResult } from "../../shared/back-office/panel.ts";
import type { Composition, GroupValue } from "../../shared/back-office/portfolio.ts";
import type { portfolioCalls } from "../../shared/contract/back-office/portfolio.ts";
import { type Amount, Decimal, toAmount } from "../../shared/money.ts";
import { getConnection } from "../connections/records.ts";
import { findAtProvider } from "../orders/queries.ts";
import type { ActivityLog, ProviderActivityPage } from "../providers/back-office/portfolio.ts";
import type { Context, Handlers } from "../workspace/context.ts";
import { accountPanel } from "./account-panel.ts";
import { backOfficeAt } from "./areas.ts";

/** What has no value comes last. */
function byValue<Row extends { value: Amount | null }>(rows: readonly Row[]): Row[] {
  const worth = ({ value }: Row) => new Decimal(value ?? -Infinity);
  return rows.toSorted((a, b) => worth(b).cmp(worth(a)));
}

/** A total that left a group out would pass for the whole, so there is none unless every group has a value. */
export function compose(groups: readonly GroupValue[]): Composition {
  const values = groups.flatMap(({ value }) => value ?? []);
  const total = values.length === groups.length ? Decimal.sum(0, ...values) : null;
  const percentOf = (value: Amount | null) =>
    value !== null && total?.gt(0) ? new Decimal(value).times(100).div(total).toFixed(1) : null;
  return {
    total: total && toAmount(total),
    groups: byValue(groups).map((group) => ({ ...group, percent: percentOf(group.value) })),
  };
}

function activityPanel(
  context: Context,
  at: AtAccount,
  read: (activity: ActivityLog, accountId: string) => Promise<ProviderActivityPage>,
): Promise<PanelResult<ActivityPage>> {
  return accountPanel(context, at, async ({ activity }, accountId) => {
    const { entries, next } = await read(activity, accountId);
    const { name } = getConnection(context.db, at.connection);
    const linked = entries.map(({ providerOrderId, ...entry }) => ({
      ...entry,
      orderId: findAtProvider(context.db, name, providerOrderId)?.id ?? null,
    }));
    return { entries: linked, next };
  });
}

export const portfolioHandlers: Handlers<keyof typeof portfolioCalls> = {
  "portfolio.currencies": async (context, { connection }) => ({
    currencies: await (await backOfficeAt(context, connection)).portfolio.currencies(),
  }),
  "portfolio.positions": (context, input) =>
    accountPanel(context, input, async ({ portfolio }, id) =>
      byValue(await portfolio.positions(id, input.currency)),
    ),
  "portfolio.composition": (context, input) =>
    accountPanel(context, input, async ({ portfolio }, id) =>
      compose(await portfolio.groups(id, input.currency)),
    ),
  "portfolio.performance": (context, input) =>
    accountPanel(context, input, ({ portfolio }, id) =>
      portfolio.performance(id, input.currency, input.period),
    ),
  "portfolio.position": (context, input) =>
    accountPanel(context, input, ({ portfolio }, id) =>
      portfolio.position(id, input.currency, input.assetId),
    ),
  "activity.list": (context, input) =>
    activityPanel(context, input, (activity, id) => activity.page(id, input)),
  "activity.trades": (context, input) =>
    activityPanel(context, input, (activity, id) => activity.trades(id, input)),
  "activity.details": (context, input) =>
    accountPanel(context, input, ({ activity }, id) => activity.details(id, input)),
};
