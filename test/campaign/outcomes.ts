import { FAULTS } from "../../src/main/practice/simulators/server.ts";

// refused   Bureau says that nothing happened, and the provider has indeed done nothing
// unknown   Bureau says that it cannot tell, and asks for a person
// ignored   a poll's reply is dropped whole, and the order is exactly as it was
// warned    the reply is taken, a person is called, and nobody is invited to pay
// taken     the reply is taken, and nobody needs to look
const LOST = { create: "unknown", act: "unknown", poll: "ignored" };
const TURNED_AWAY = { create: "refused", act: "refused", poll: "ignored" };
const HARMLESS = { create: "taken", act: "taken", poll: "taken" };
const ALARMING = { create: "warned", act: "warned", poll: "warned" };

const OUTCOMES = {
  timeout_before: LOST,
  timeout_after: LOST,
  dropped_before: LOST,
  dropped_after: LOST,
  server_error_before: LOST,
  server_error_after: LOST,
  rate_limited: TURNED_AWAY,
  rate_limited_retry_after: TURNED_AWAY,
  html_before: LOST,
  html_after: LOST,
  truncated_json: LOST,
  empty_body: LOST,
  huge_reply: LOST,
  endless_drip: LOST,
  redirect: LOST,
  outage: LOST,
  missing_field: LOST,
  wrong_signature: LOST,
  missing_signature: LOST,
  another_order: LOST,
  unknown_status: ALARMING,
  status_backwards: HARMLESS,
  clock_off: HARMLESS,
  blank_values: HARMLESS,
  changed_deposit_address: ALARMING,
  changed_payout_address: { ...ALARMING, create: "unknown" },
  late_deposit_address: HARMLESS,
  worse_amounts: ALARMING,
};

/** The simulator's name for a site: "create", "poll", or one of a row's actions. */
export function roleOf(site) {
  return site === "create" || site === "poll" ? site : "act";
}

/** Each fault that can strike at a site, with what must come of it. */
export function faultsAt(simulators, row, site) {
  const call = roleOf(site);
  return (row.faults ?? FAULTS)
    .filter((fault) => simulators.faults.applies({ simulator: row.spec.name, call, fault }))
    .map((fault) => {
      if (!OUTCOMES[fault]) throw new Error(`The campaign expects no outcome for the fault ${fault}.`);
      const usual = row.sitsOutRateLimits && fault === "rate_limited" ? HARMLESS : OUTCOMES[fault];
      return { fault, outcome: { [fault]: usual[call], ...row.differs?.[site] }[fault] };
    })
    .filter(({ outcome }) => outcome !== null);
}
