import { setTimeout as sleep } from "node:timers/promises";
import type { Command } from "commander";
import type { OrderFilter } from "../../../../shared/contract/orders.ts";
import { LIMITS } from "../../../../shared/limits.ts";
import { type Order, type OrderSummary, STATUS_LABELS } from "../../../../shared/orders.ts";
import { SECOND_MS, toInstant } from "../../../../shared/time.ts";
import { globalOptions, seconds, wholeNumber } from "../options.ts";
import { filterFrom, withFilterOptions } from "../order-filter.ts";
import { orderReport, orderTable } from "../order-report.ts";
import { say, warn } from "../report.ts";
import { perform, type Session } from "../session.ts";
import { count, moment } from "../wording.ts";

/** For people, who scroll. A script that names no limit gets every order. */
const LISTED_BY_DEFAULT = 50;

function showOrder(id: string, _options: unknown, command: Command): Promise<void> {
  return perform(command, "read", async ({ ask }) => {
    const { order, timeline } = await ask("orders.get", { id });
    return orderReport(order, timeline);
  });
}

async function readPages(
  { ask }: Session,
  filter: OrderFilter,
  most: number,
): Promise<{ orders: Order[]; hasMore: boolean }> {
  const orders: Order[] = [];
  let cursor: string | undefined;
  do {
    const limit = Math.min(most - orders.length, LIMITS.pageRows);
    const page = await ask("orders.list", { ...filter, limit, cursor });
    orders.push(...page.orders);
    cursor = page.next ?? undefined;
  } while (cursor !== undefined && orders.length < most);
  return { orders, hasMore: cursor !== undefined };
}

function list(options: { limit?: number }, command: Command): Promise<void> {
  const most = options.limit ?? (globalOptions(command).json ? Number.POSITIVE_INFINITY : LISTED_BY_DEFAULT);
  return perform(command, "read", async (session) => {
    const { orders, hasMore } = await readPages(session, filterFrom(options), most);
    const more = hasMore ? ["", "There are more orders. A larger --limit shows them."] : [];
    return {
      json: { orders },
      lines: orders.length > 0 ? [...orderTable(orders), ...more] : ["No orders found."],
    };
  });
}

function sync(_options: unknown, command: Command): Promise<void> {
  return perform(command, "write", async ({ ask }) => {
    const tally = await ask("orders.sync", {});
    const { watched, checked, changed, failed } = tally;
    const summary = `${count(watched, "order")} watched: ${checked} checked, ${changed} changed.`;
    const failures = `${count(failed, "order")} could not be checked. \`bureau connection health\` says why.`;
    return { json: tally, lines: [summary], warnings: failed > 0 ? [failures] : [] };
  });
}

function watch({ for: durationSeconds }: { for: number }, command: Command): Promise<void> {
  const { json } = globalOptions(command);
  return perform(command, "watch", async ({ subscribe, interrupted }) => {
    const changed = new Map<string, OrderSummary>();
    const unsubscribe = subscribe((event) => {
      if (event.type !== "order.changed") return;
      const { order } = event;
      const before = changed.get(order.id);
      changed.set(order.id, order);
      if (!json && before?.status !== order.status) {
        say(`${moment(toInstant(Date.now()))}  ${order.id}  ${STATUS_LABELS[order.status]}`);
      }
      for (const { reason, message, next } of order.attention) {
        const isNew = !before?.attention.some((known) => known.reason === reason);
        if (isNew) warn(`Order ${order.id} needs a person: ${message} ${next}`);
      }
    });
    await Promise.race([sleep(durationSeconds * SECOND_MS), interrupted]);
    unsubscribe();
    return { json: { changed: [...changed.values()] }, lines: [`${count(changed.size, "order")} changed.`] };
  });
}

export function addOrderFollowingCommands(order: Command): void {
  order.command("show <id>").description("show an order, from the workspace alone").action(showOrder);
  withFilterOptions(order.command("list").description("list orders, newest first, from the workspace alone"))
    .option(
      "--limit <number>",
      `at most this many (default: ${LISTED_BY_DEFAULT}, or all with --json)`,
      wholeNumber(1, Number.MAX_SAFE_INTEGER),
    )
    .action(list);
  order.command("sync").description("ask once about every order that is still watched").action(sync);
  order
    .command("watch")
    .description("run the poller, and tell of each change")
    .requiredOption("--for <seconds>", "how long", seconds)
    .action(watch);
}
