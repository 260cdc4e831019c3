import { HOUR_MS } from "../../../shared/time.ts";

export const CALL_ROLES = ["catalogue", "quote", "create", "poll", "act"] as const;
/** Beside an order's calls: getting a token, changing what is held of a customer, and any other read. */
const ACCOUNT_ROLES = ["sign_in", "onboard", "look_up"] as const;
export type CallRole = (typeof CALL_ROLES)[number] | (typeof ACCOUNT_ROLES)[number];

/** "before" and "after" say whether the provider had acted. See transport-faults.ts. */
const TRANSPORT_FAULTS = [
  "timeout_before",
  "timeout_after",
  "dropped_before",
  "dropped_after",
  "server_error_before",
  "server_error_after",
  "rate_limited",
  "rate_limited_retry_after",
  "html_before",
  "html_after",
  "truncated_json",
  "empty_body",
  "huge_reply",
  "endless_drip",
  "redirect",
  "outage",
] as const;
export type TransportFault = (typeof TRANSPORT_FAULTS)[number];

/** The provider acts, then says something wrong. Each protocol words these in its own faults.ts. */
export const CONTENT_FAULTS = [
  "missing_field",
  "wrong_signature",
  "missing_signature",
  "another_order",
  "unknown_status",
  "status_backwards",
  "clock_off",
  "blank_values",
  "changed_deposit_address",
  "changed_payout_address",
  "late_deposit_address",
  "worse_amounts",
] as const;
export type ContentFault = (typeof CONTENT_FAULTS)[number];

export const FAULTS = [...TRANSPORT_FAULTS, ...CONTENT_FAULTS] as const;
export type Fault = (typeof FAULTS)[number];

/** How far ahead "clock_off" puts the provider. */
export const CLOCK_OFF_MS = 5 * HOUR_MS;
/** The share of the quoted payout that "worse_amounts" leaves. */
export const WORSE_SHARE = "0.9";

export function isTransportFault(fault: Fault): fault is TransportFault {
  return TRANSPORT_FAULTS.some((transport) => transport === fault);
}

interface FaultTarget {
  simulator: string;
  /** Every call, if left out. */
  call?: CallRole;
  fault: Fault;
}

export interface Faults {
  /** False where the protocol leaves no room for it: FixedFloat signs no reply, a quote has no status. */
  applies(target: FaultTarget): boolean;
  /** Strikes once unless `times` says otherwise; an outage lasts until cleared. Throws if it cannot apply. */
  inject(injection: FaultTarget & { times?: number }): { readonly fired: number };
  /** Withdraws what has not struck yet. */
  clear(): void;
  /** Every strike so far, oldest first. */
  fired(): Required<FaultTarget>[];
  /** How many followed a "redirect". */
  redirectVisitors(): number;
}

/** A place where faults can strike: one endpoint of one simulator. */
export interface FaultSite {
  simulator: string;
  role: CallRole;
  contentFaults: readonly ContentFault[];
}

function canStrike({ simulator, call, fault }: FaultTarget, site: FaultSite): boolean {
  if (simulator !== site.simulator || (call ?? site.role) !== site.role) return false;
  return isTransportFault(fault) || site.contentFaults.includes(fault);
}

export function planFaults(
  sites: readonly FaultSite[],
  redirectVisitors: () => number,
): { faults: Faults; strike(site: FaultSite): Fault | null } {
  let waiting: (FaultTarget & { times: number; fired: number })[] = [];
  const strikes: Required<FaultTarget>[] = [];
  const applies = (target: FaultTarget) => sites.some((site) => canStrike(target, site));
  return {
    faults: {
      applies,
      inject({ times, ...target }) {
        if (!applies(target)) {
          throw new Error(
            `${target.fault} cannot strike ${target.call ?? "any"} calls at ${target.simulator}.`,
          );
        }
        const injection = { ...target, times: times ?? (target.fault === "outage" ? Infinity : 1), fired: 0 };
        waiting.push(injection);
        return injection;
      },
      clear() {
        waiting = [];
      },
      fired: () => [...strikes],
      redirectVisitors,
    },
    strike(site) {
      waiting = waiting.filter(({ fired, times }) => fired < times);
      const injection = waiting.find((target) => canStrike(target, site));
      if (!injection) return null;
      injection.fired++;
      strikes.push({ simulator: site.simulator, call: site.role, fault: injection.fault });
      return injection.fault;
    },
  };
}

/** How one endpoint's reply goes wrong, fault by fault. */
export type Distortions<Reply> = Partial<Record<ContentFault, (reply: Reply) => unknown>>;

export function faultsIn<Reply>(distortions: Distortions<Reply>): ContentFault[] {
  return CONTENT_FAULTS.filter((fault) => fault in distortions);
}

export function distort<Reply>(
  reply: Reply,
  distortions: Distortions<Reply>,
  fault: ContentFault | null,
): unknown {
  const distortion = fault && distortions[fault];
  return distortion ? distortion(reply) : reply;
}
