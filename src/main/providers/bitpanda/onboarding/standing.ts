import type { Standing } from "../../../../shared/customers/onboarding.ts";
import type { Account } from "../../onboarding.ts";
import { detailsOf } from "../../provider-text.ts";
import type { Priority } from "../../wire.ts";
import type { Call } from "../api.ts";
import { constantInWords } from "../constant-words.ts";
import { BUSINESSES } from "../endpoints/businesses.ts";
import { USERS, type WireUser } from "../endpoints/users.ts";
import { isRefused } from "../replies.ts";
import { businessPath, userPath } from "./delivery.ts";
import { listsOf } from "./lists.ts";

/** A partner that brings its own licence is refused a user's details, but may list its users. */
export async function readUser(call: Call, id: string, priority: Priority): Promise<WireUser> {
  try {
    const query = { "user_journey[]": ["onboarding"] };
    return (await call(USERS.details, { path: { "User-ID": id }, query, priority })).body.data;
  } catch (error) {
    if (!isRefused(error, 403)) throw error;
    const { body } = await call(USERS.list, { query: { id }, priority });
    const user = body.data.find((each) => each.id?.toLowerCase() === id.toLowerCase());
    if (!user) throw error;
    return user;
  }
}

export function inWords(constant: string | null): string | null {
  return (constant && constantInWords(constant.toLowerCase())) || null;
}

function lacksMembers({ linked, remoteIds }: Account): boolean {
  const keys = Object.keys(remoteIds);
  const has = (kind: string) => keys.some((key) => key.startsWith(`${kind}/`));
  return !linked && "business" in remoteIds && !["authorised", "director", "owner"].every(has);
}

function verdictOn(
  user: WireUser,
  businessStatus: string | null,
  account: Account,
): Pick<Standing, "state" | "summary"> {
  if (user.active === false) {
    return { state: "closed", summary: "The account is inactive. Only Bitpanda can make it active again." };
  }
  const isCleared = businessStatus === null ? user.verified === true : businessStatus === "approved";
  if (isCleared && user.trading_active !== false) {
    return { state: "approved", summary: "Bitpanda has approved the account, and it can trade." };
  }
  if (lacksMembers(account)) {
    return { state: "incomplete", summary: "The business exists, but its people have not all been sent." };
  }
  if (user.terms_not_accepted.length > 0) {
    return { state: "waiting_on_customer", summary: "The customer has terms to accept." };
  }
  const summary = isCleared
    ? "Bitpanda has verified the account, but has not opened it for trading."
    : "Bitpanda has not verified the account yet.";
  return { state: "waiting_on_provider", summary };
}

export async function readStanding(call: Call, account: Account, priority: Priority): Promise<Standing> {
  const userId = userPath(account)["User-ID"];
  const user = await readUser(call, userId, priority);
  const business = account.remoteIds.business
    ? (await call(BUSINESSES.details, { path: businessPath(account), priority })).body.data
    : null;
  const test = user.appropriateness_tag;
  const reasons = [
    user.terms_not_accepted.length > 0 &&
      "Some terms are not accepted yet. Record their acceptance, and submit again.",
    test.requires_test_resubmission &&
      'Before more trades in stocks or ETFs, "Knowledge and experience" must be answered again.',
  ];
  return {
    ...verdictOn(user, business?.status?.toLowerCase() ?? null, account),
    reasons: reasons.filter((reason) => typeof reason === "string"),
    facts: detailsOf({
      "User ID": userId,
      "Business ID": business?.id,
      "Review of the business": inWords(business?.status ?? null),
      Verified: user.verified,
      "Trading is open": user.trading_active,
      "Registered on": user.registered_at?.slice(0, 10),
      "Stocks and ETFs": test.requires_test_completion ? "Test not taken" : inWords(test.short_name),
      "Off-boarding asked on": account.remoteIds.offboardingAskedOn,
    }),
    links: [],
    lists: listsOf(account),
  };
}
