import { type Command, Option } from "commander";
import type { TakenOver } from "../../../../shared/contract/reconciliation.ts";
import type { Problem } from "../../../../shared/errors.ts";
import { formatMoney } from "../../../../shared/money.ts";
import { type OrderStatus, orderStatusSchema, STATUS_LABELS } from "../../../../shared/orders.ts";
import {
  filterDiscrepancies,
  type Reconciliation,
  toTakeOver,
  VERDICT_LABELS,
} from "../../../../shared/reconciliation.ts";
import type { Report } from "../report.ts";
import { perform } from "../session.ts";
import { table } from "../table.ts";
import { count, moment } from "../wording.ts";

interface ReconcileOptions {
  since?: string;
  until?: string;
  status?: OrderStatus;
  currency?: string;
  adopt?: boolean;
  refresh?: boolean;
}

function reconciliationReport(found: Reconciliation, takenOver: TakenOver[]): Report {
  const { connection, since, until, agreeing, notCompared } = found;
  const settled = new Set(
    takenOver.flatMap(({ providerOrderId, problem }) => (problem ? [] : providerOrderId)),
  );
  const left = found.discrepancies.filter(({ providerOrderId }) => !settled.has(providerOrderId ?? ""));
  const rows = table(left, [
    { title: "Finding", cell: ({ verdict }) => VERDICT_LABELS[verdict] },
    { title: "Order", cell: ({ orderId }) => orderId },
    { title: "Provider's id", cell: ({ providerOrderId }) => providerOrderId },
    { title: "Created", cell: ({ createdAt }) => createdAt && moment(createdAt) },
    { title: "Customer", cell: ({ customer }) => customer?.name ?? null },
    {
      title: "Status",
      cell: ({ status, providerStatus }) => (status ? STATUS_LABELS[status] : providerStatus),
    },
    { title: "Send", cell: ({ send }) => send && formatMoney(send), align: "right" },
    { title: "Receive", cell: ({ receive }) => receive && formatMoney(receive), align: "right" },
    { title: "Remarks", cell: ({ remarks }) => remarks.join(" ") },
  ]);
  const taken = settled.size > 0 ? `, ${settled.size} taken over` : "";
  const problem: Problem = {
    code: "check_failed",
    message: `${count(left.length, "discrepancy", "discrepancies")} left, and ${notCompared.length} not compared.`,
  };
  return {
    json: { ...found, discrepancies: left, takenOver },
    lines: [
      `${connection}, ${since} to ${until} (UTC): ${count(agreeing, "order")} in agreement${taken}.`,
      ...rows,
    ],
    warnings: [
      ...notCompared.map(({ subject, problem }) => `Not compared: ${subject}. ${problem.message}`),
      ...takenOver.flatMap(({ providerOrderId, problem }) =>
        problem ? `${providerOrderId}: ${problem.message}` : [],
      ),
    ],
    problem: left.length > 0 || notCompared.length > 0 ? problem : null,
  };
}

function reconcile(connection: string, options: ReconcileOptions, command: Command): Promise<void> {
  return perform(command, "write", async ({ ask }) => {
    const found = await ask("reconciliation.run", { connection, since: options.since, until: options.until });
    const discrepancies = filterDiscrepancies(found.discrepancies, options);
    const orders = toTakeOver(discrepancies.filter(({ remedy }) => remedy && options[remedy]));
    const { results } = await ask("reconciliation.takeOver", { connection, orders });
    return reconciliationReport({ ...found, discrepancies }, results);
  });
}

export function addReconcileCommand(program: Command): void {
  program
    .command("reconcile <connection>")
    .description("compare a provider's orders with Bureau's; exit 1 unless they agree")
    .option("--since <day>", "the first day, in UTC, as YYYY-MM-DD (default: a period of 30 days)")
    .option("--until <day>", "the last day (default: today)")
    .addOption(
      new Option("--status <status>", "only discrepancies in this status").choices(orderStatusSchema.options),
    )
    .option("--currency <ticker>", "only discrepancies that send or receive this, such as EUR")
    .option("--adopt", "follow the orders that were made elsewhere")
    .option("--refresh", "read again the orders that differ")
    .action(reconcile);
}
