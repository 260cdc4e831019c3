import type { Question } from "../../../../shared/customers/onboarding.ts";
import type { Party } from "../../../../shared/customers/party.ts";
import { BureauError } from "../../../../shared/errors.ts";
import type { StepResult } from "../../onboarding.ts";
import type { Call } from "../api.ts";
import { BUSINESSES } from "../endpoints/businesses.ts";
import { isRefused } from "../replies.ts";
import { readUser } from "./standing.ts";

export const LINK_FIELDS: Question[] = [
  { id: "userId", kind: "text", label: "User ID", help: "For a company, the ID of the business's one user." },
  {
    id: "businessId",
    kind: "text",
    label: "Business ID",
    help: "For a company only, and only if Bureau does not find it by the user.",
    optional: true,
  },
];

function refuse(field: string, message: string): BureauError {
  return new BureauError("invalid_input", `${message} Nothing was linked.`, { field });
}

/** Assumed: a business's `pid` is its user's id. A company can trade without the business being known. */
async function businessOf(call: Call, userId: string): Promise<string | undefined> {
  try {
    const { body } = await call(BUSINESSES.list, { query: { pid: userId } });
    return body.data.find(({ user_id }) => user_id === userId)?.id;
  } catch (error) {
    if (isRefused(error) || (error instanceof BureauError && error.code === "bad_reply")) return undefined;
    throw error;
  }
}

async function namedBusiness(call: Call, id: string, userId: string): Promise<string> {
  const { user_id } = (await call(BUSINESSES.details, { path: { "Business-ID": id } })).body.data;
  if (user_id !== null && user_id !== userId) throw refuse("businessId", "That business has another user.");
  return id;
}

export async function linkUser(
  call: Call,
  { userId = "", businessId }: Readonly<Record<string, string>>,
  { kind }: Party,
): Promise<StepResult & { remoteId: string }> {
  const user = await readUser(call, userId, "person").catch((error) => {
    if (!isRefused(error, 400, 404, 422)) throw error;
    throw new BureauError("not_found", `${error.message} Check the user ID. Nothing was linked.`, {
      field: "userId",
    });
  });
  // Bitpanda's own spelling, so that one user cannot be linked twice in two letter cases.
  const remoteId = user.id?.toLowerCase() === userId.toLowerCase() ? user.id : userId;
  if (user.type === (kind === "person" ? "business" : "retail")) {
    throw refuse(
      "userId",
      `That user is a ${kind === "person" ? "business" : "private person"}, and this customer is a ${kind}.`,
    );
  }
  if (kind === "person") return { remoteId };
  const business = await (businessId
    ? namedBusiness(call, businessId, remoteId)
    : businessOf(call, remoteId));
  return { remoteId, remoteIds: business ? { business } : {} };
}
