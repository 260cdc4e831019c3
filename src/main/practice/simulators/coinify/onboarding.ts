import { hash } from "node:crypto";
import { z } from "zod";
import { toInstant } from "../../../../shared/time.ts";
import { jsonNumber } from "../request-body.ts";
import type { Call, Endpoint } from "../simulator.ts";
import { bodyOf, refusal, route } from "./routes.ts";
import type { CoinifySpec } from "./spec.ts";
import {
  type Attempt,
  attemptState,
  isApproved,
  kybState,
  STEPS,
  type StepName,
  type Trader,
  type Traders,
} from "./traders.ts";

const BUCKETS = [
  { id: 1, lt: 10_000, currency: "EUR" },
  { id: 2, gte: 10_000, lt: 50_000, currency: "EUR" },
  { id: 3, gte: 50_000, currency: "EUR" },
];
const words = (list: string) => z.enum(list.trim().split(/\s+/));
const INDUSTRIES =
  words(`wholesale_and_retail_trade accommodation_and_food_service information_and_communication
  professional_or_scientific_and_technical_activities administrative_and_support_service_activities education
  financial_and_insurance_activities human_health real_estate_activities arts_or_entertainment_or_recreation
  non_profit_and_public_sectors other`);
const ORIGINS = {
  individual:
    words(`occupation inheritance investment-proceeds crypto-mining savings loan crypto-purchased-elsewhere
    sale-of-property sale-of-precious-goods`),
  corporate: words("investment-proceeds crypto-mining business-income"),
};
const PEP_STATES = { individual: words("pep non_pep pep_relative"), corporate: words("pep non_pep") };
/** To practise a rejection: the first attempt of a trader whose address has this tag fails. */
const BLURRED_TAG = "+blurred@";

const text = z.string().min(1);
type Statement = Exclude<StepName, "identification">;
const REQUESTS: Record<Statement, (trader: Trader) => z.ZodType<Record<string, string | undefined>>> = {
  "corporate-details": () =>
    z
      .object({
        name: text,
        industry: INDUSTRIES,
        otherIndustry: text.optional(),
        website: text.optional(),
        description: text,
      })
      .refine(({ industry, otherIndustry }) => industry !== "other" || otherIndustry, {
        path: ["otherIndustry"],
      }),
  address: () => z.object({ street: text, city: text, postalCode: text.max(12).optional() }),
  "source-of-funds": ({ accountType }) =>
    z.object({
      originOfFunds: ORIGINS[accountType],
      annualTradeVolumeBucketId: jsonNumber
        .refine((given) => BUCKETS.some(({ id }) => given.eq(id)))
        .transform(String),
      areFundsFromLegalActivities: z.literal(true).transform(String),
    }),
  "shareholder-relation": () => z.object({ shareholderRelationState: words("related not_related") }),
  pep: ({ accountType }) => z.object({ pepState: PEP_STATES[accountType] }),
};
const ONCE_ONLY: readonly StepName[] = ["corporate-details", "address", "source-of-funds"];
const EMAILS = ["proof-of-source-of-funds", "enhanced-due-diligence", "kyb-upload"];

const attemptRequest = z.object({ returnUrl: z.url().optional(), state: z.literal("approved").optional() });

function requireTurn({ accountType, provided }: Trader, step: StepName): void {
  const steps: readonly StepName[] = STEPS[accountType];
  if (!steps.includes(step)) throw refusal(400, "invalid_request", `Not for ${accountType} traders`);
  const skipped = steps.slice(0, steps.indexOf(step)).find((earlier) => !provided[earlier]);
  if (skipped) throw refusal(400, "invalid_request", `Provide ${skipped} first`);
}

function traderReply(trader: Trader, spec: CoinifySpec, nowMs: number) {
  const { id, email, accountType, provided } = trader;
  const isCompany = accountType === "corporate";
  const stateOf = (step: StepName) => (provided[step] ? "approved" : "pending");
  const companyName = provided["corporate-details"]?.name;
  return {
    id,
    email,
    accountType,
    personalInformation: null,
    corporateDetails: companyName ? { name: companyName } : null,
    isEmailVerified: true,
    identificationState: isCompany ? "N/A" : isApproved(trader, spec, nowMs) ? "approved" : "pending",
    corporateDetailsState: isCompany ? stateOf("corporate-details") : "N/A",
    addressState: stateOf("address"),
    sourceOfFundsState: stateOf("source-of-funds"),
    kybState: isCompany ? kybState(trader, spec, nowMs) : "N/A",
    shareholderRelationState: isCompany
      ? (provided["shareholder-relation"]?.shareholderRelationState ?? "pending")
      : "N/A",
    pepState: provided.pep?.pepState ?? "pending",
    proofOfSourceOfFundsState: "pending",
    enhancedProofOfSourceOfFundsState: "pending",
    enhancedDueDiligenceState: "pending",
    tradeSubscriptionsAllowed: false,
    consentAdditionalMails: false,
  };
}

function attemptReply(attempt: Attempt, spec: CoinifySpec, { nowMs, skewMs }: Call) {
  const { id, atMs, skipped, returnUrl, rejectReason } = attempt;
  const state = attemptState(attempt, spec, nowMs);
  return {
    id,
    state,
    createTime: toInstant(atMs + skewMs),
    approveTime:
      state === "approved" ? toInstant(atMs + skewMs + (skipped ? 0 : spec.approvesAfterMs)) : null,
    expireTime: null,
    redirectUrl: `https://identify.practice.invalid/${id}`,
    returnUrl,
    sdkToken: null,
    rejectReason: state === "rejected" ? rejectReason : null,
  };
}

export function onboardingEndpoints(spec: CoinifySpec, traders: Traders): Endpoint[] {
  function provide(step: Statement, call: Call): void {
    const trader = traders.caller(call);
    requireTurn(trader, step);
    const provided = { ...trader.provided, [step]: bodyOf(call, REQUESTS[step](trader)) };
    if (trader.provided[step] && ONCE_ONLY.includes(step))
      throw refusal(400, "already_provided", "Already provided");
    traders.save({
      ...trader,
      provided,
      completedAtMs: trader.completedAtMs ?? (step === "pep" ? call.nowMs : null),
    });
  }

  function startAttempt(call: Call) {
    const trader = traders.caller(call);
    requireTurn(trader, "identification");
    const { returnUrl = null, state } = bodyOf(call, attemptRequest);
    const id = hash("md5", `${trader.id}/${trader.attempts.length}`).replace(
      /(.{8})(.{4})(.{4})(.{4})/,
      "$1-$2-$3-$4-",
    );
    const isBlurred = trader.email.includes(BLURRED_TAG) && trader.attempts.length === 0;
    const rejectReason = isBlurred ? "ERROR_NOT_READABLE_ID.NOT_READABLE_DOCUMENT.BLURRED" : null;
    const attempt = { id, atMs: call.nowMs, skipped: state === "approved", rejectReason, returnUrl };
    traders.save({ ...trader, attempts: [attempt, ...trader.attempts] });
    return attemptReply(attempt, spec, call);
  }

  function showAttempt(call: Call) {
    const attempt = traders.caller(call).attempts.find(({ id }) => id === call.params.id);
    if (!attempt) throw refusal(404, "not_found", "No such identification attempt");
    return attemptReply(attempt, spec, call);
  }

  function showAddress(call: Call) {
    const { provided, residence } = traders.caller(call);
    return { ...provided.address, ...residence };
  }

  function resend(email: string, call: Call): void {
    if (traders.caller(call).accountType !== "corporate" && email === "kyb-upload") {
      throw refusal(400, "invalid_request", "Not for individual traders");
    }
  }

  return [
    route("GET /traders/me 200", "look_up", (call) => traderReply(traders.caller(call), spec, call.nowMs), {
      missing_field: (trader) => ({ ...trader, id: undefined }),
      unknown_status: (trader) => ({ ...trader, enhancedDueDiligenceState: "escalated" }),
    }),
    route("GET /traders/me/address 200", "look_up", showAddress),
    route(
      "GET /traders/me/source-of-funds/annual-trade-volume-buckets 200",
      "look_up",
      (call) => traders.caller(call) && BUCKETS,
    ),
    ...(Object.keys(REQUESTS) as Statement[]).map((step) =>
      route(`POST /traders/me/${step} ${ONCE_ONLY.includes(step) ? 201 : 200}`, "onboard", (call) =>
        provide(step, call),
      ),
    ),
    ...EMAILS.map((email) =>
      route(`POST /traders/me/resend-${email}-email 200`, "onboard", (call) => resend(email, call)),
    ),
    route("POST /kyc/identification-attempts 201", "onboard", startAttempt, {
      missing_field: (attempt) => ({ ...attempt, id: undefined }),
    }),
    route("GET /kyc/identification-attempts 200", "look_up", (call) =>
      traders.caller(call).attempts.map((attempt) => attemptReply(attempt, spec, call)),
    ),
    route("GET /kyc/identification-attempts/{id} 200", "look_up", showAttempt),
  ];
}
