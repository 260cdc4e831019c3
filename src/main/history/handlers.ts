import { orderDetail } from "../orders/detail.ts";
import { printPdf } from "../printing/print.ts";
import { findProvider, PROVIDERS } from "../providers/registry.ts";
import type { Handlers } from "../workspace/context.ts";
import { listChoices } from "./choices.ts";
import { listViews, removeView, saveView } from "./views.ts";

const providers = PROVIDERS.map(({ id, name, testMoneyStatus }) => ({ id, name, testMoneyStatus }));

export const reviewHandlers = {
  "history.choices": ({ db }) => listChoices(db),
  "history.views": ({ db }) => ({ views: listViews(db) }),
  "history.saveView": (context, view) => ({ views: saveView(context, view) }),
  "history.removeView": (context, { name }) => ({ views: removeView(context, name) }),
  "history.report": ({ jobs, kind }, { jobId, ...period }) =>
    jobs.run("history.report", { period, isPractice: kind === "practice", providers }, jobId),
  "history.printReport": (context, { jobId, ...period }) =>
    printPdf(
      context,
      ["Report", period.from, period.to && `to ${period.to}`].filter(Boolean).join(" "),
      (imprint) => context.jobs.run("history.printReport", { ...imprint, period, providers }, jobId),
    ),
  "history.printReceipt": (context, { id, jobId }) => {
    const detail = orderDetail(context.db, id);
    const { provider, providerStatus } = detail.order;
    const isTestMoney = providerStatus === findProvider(provider)?.testMoneyStatus;
    return printPdf(context, `Receipt ${detail.order.id}`, (imprint) =>
      context.jobs.run("history.printReceipt", { ...imprint, detail, isTestMoney }, jobId),
    );
  },
} satisfies Partial<Handlers>;
