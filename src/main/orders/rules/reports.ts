import type { AttentionReason, Order, OrderAction } from "../../../shared/orders.ts";
import type { Instant } from "../../../shared/time.ts";
import type { Concern, OrderReport } from "../../providers/provider.ts";
import { needsAttention, withAttention, withoutAttention } from "./attention.ts";
import { type Change, withStatus } from "./change.ts";
import {
  addressChanged,
  concernOfStatus,
  depositListed,
  unknownStatus,
  worseThanQuoted,
} from "./concerns.ts";
import { changedDestinations, withDestinations, withFacts } from "./facts.ts";
import { narrate } from "./narration.ts";
import { goesBackwards, revivesUnproven, takesDeposit } from "./progress.ts";

export interface Circumstances {
  at: Instant;
  tolerancePercent: string;
  echoesAddressesExactly: boolean;
  /** The sanctions entry that holds the report's deposit address. */
  depositListedAs?: string | null;
  /** The action that the report is the answer to. Left out for a poll. */
  answering?: OrderAction;
}

/** These last as long as the latest report gives cause. */
const REPORTED_REASONS: readonly AttentionReason[] = [
  "outcome_unknown",
  "provider_asks",
  "unknown_status",
  "worse_than_quoted",
  "on_hold",
  "partly_paid",
  "failed",
];
/** The others would send money on to an address that is in doubt. */
const ACTIONS_WHILE_STOPPED: readonly OrderAction[] = ["cancel", "refund"];

function withConcerns(order: Order, concerns: ReadonlyArray<Concern | null>, at: Instant): Order {
  const standing = concerns.filter((concern) => concern !== null);
  const passed = REPORTED_REASONS.filter((reason) => !standing.some((concern) => concern.reason === reason));
  return standing.reduce(
    (each, concern) => withAttention(each, concern, at),
    withoutAttention(order, ...passed),
  );
}

/** An action that the provider no longer offers has been taken, or can no longer be. */
function withActions(order: Order, report: OrderReport): Order {
  const next = { ...order, actions: report.actions };
  const { pendingAction } = order;
  if (pendingAction === null || report.status === null || report.actions.includes(pendingAction)) return next;
  return { ...withoutAttention(next, "action_unconfirmed"), pendingAction: null };
}

function stopped(order: Order, report: OrderReport, at: Instant): Order {
  const next = withActions(withStatus(withFacts(order, report), "action_required", at), report);
  return { ...next, actions: next.actions.filter((action) => ACTIONS_WHILE_STOPPED.includes(action)) };
}

function advanced(order: Order, report: OrderReport, { at, tolerancePercent }: Circumstances): Order {
  const isNew = order.status === "placing" || order.status === "unknown";
  const firstStatus = takesDeposit(order) ? "awaiting_deposit" : "processing";
  const status = report.status ?? (isNew ? firstStatus : order.status);
  const next = withActions(withStatus(withFacts(order, report), status, at), report);
  const strangeWord = report.status === null ? report.providerStatus : null;
  // A word that Bureau cannot read does not answer what the provider asked before.
  const standing = report.status === null && !isNew ? order.attention : [];
  const concerns = [
    concernOfStatus(next),
    ...standing,
    ...report.concerns,
    strangeWord === null ? null : unknownStatus(next, strangeWord),
    worseThanQuoted(next, tolerancePercent),
  ];
  return withConcerns(next, concerns, at);
}

/** The one rule by which a provider's word changes an order. The caller has made sure that it is about this order. */
export function applyReport(order: Order, report: OrderReport, circumstances: Circumstances): Change {
  const { at, echoesAddressesExactly, depositListedAs, answering } = circumstances;
  const providerStatus = report.providerStatus ?? order.providerStatus;
  const heard = { ...order, providerOrderId: report.providerOrderId, providerStatus, problem: null };
  const changes = changedDestinations(order, report, echoesAddressesExactly);
  // Once the deposit is paid there is nothing left to prevent.
  const listed = depositListedAs && !order.paid ? depositListed(order, depositListedAs) : null;
  const stop = changes.length > 0 ? addressChanged(order, changes) : listed;
  const warned = stop ? withAttention(heard, stop, at) : heard;
  const finish = (next: Order, remark?: string): Change => {
    const remarks = remark && providerStatus !== order.providerStatus ? [remark] : [];
    return { next, events: narrate(order, next, report.reply, remarks) };
  };

  if (needsAttention(warned, "address_changed")) {
    return finish(stopped(warned, report, at), `${order.connection} reports "${providerStatus}".`);
  }
  if (
    report.status !== null &&
    (goesBackwards(order, report.status) || revivesUnproven(order, report, at, answering))
  ) {
    return finish(
      heard,
      `${order.connection} reports "${providerStatus}", which is a step back. The status stays.`,
    );
  }
  // A change that a person has closed is still not taken over.
  return finish(advanced(stop ? heard : withDestinations(heard, report), report, circumstances));
}
