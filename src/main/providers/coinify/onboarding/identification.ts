import type { z } from "zod";
import type { AccountState, Fact, WebLink } from "../../../../shared/customers/onboarding.ts";
import type { JsonObject } from "../../json.ts";
import { detailsOf, plainText, safeLink } from "../../provider-text.ts";
import { partField, textField, timeField } from "../../reply-fields.ts";
import type { Priority } from "../../wire.ts";
import { type Call, ifNotFound, listOf, type Success } from "../calls.ts";
import { describeTime } from "../reply-fields.ts";

const UNREADABLE = "ERROR_NOT_READABLE_ID.";
const ILLEGIBLE = `${UNREADABLE}NOT_READABLE_DOCUMENT.`;

const REJECTIONS = new Map([
  ["DENIED", "Coinify denied the identification, and gives no reason."],
  ["DENIED_UNSUPPORTED_ID_TYPE", "Coinify does not take this kind of identity document."],
  ["DENIED_UNSUPPORTED_ID_COUNTRY", "Coinify does not take documents from the country that issued this one."],
  ["DENIED_MISSING_DATE_OF_BIRTH", "The document shows no date of birth."],
  ["DENIED_YOUNGER_THAN_18_YEARS", "The customer is under 18."],
  ["DENIED_EXPIRED_IDENTIFICATION", "The document has expired."],
  [
    "DENIED_FAILED_IDENTITY_VERIFICATION",
    "Coinify could not confirm that the customer is the person in the photo.",
  ],
  [`${UNREADABLE}PHOTOCOPY_BLACK_WHITE`, "A black-and-white photocopy was shown, not the document itself."],
  [`${UNREADABLE}PHOTOCOPY_COLOR`, "A colour photocopy was shown, not the document itself."],
  [`${UNREADABLE}DIGITAL_COPY`, "A scan or a screen was shown, not the document itself."],
  [`${ILLEGIBLE}BLURRED`, "The picture of the document is blurred."],
  [`${ILLEGIBLE}BAD_QUALITY`, "The picture of the document is too poor to read."],
  [`${ILLEGIBLE}MISSING_PART_DOCUMENT`, "Part of the document is outside the picture."],
  [`${ILLEGIBLE}HIDDEN_PART_DOCUMENT`, "Part of the document is covered."],
  [`${ILLEGIBLE}DAMAGED_DOCUMENT`, "The document is damaged."],
  [`${UNREADABLE}NO_DOCUMENT`, "The picture shows no document."],
  [`${UNREADABLE}SAMPLE_DOCUMENT`, "The document is a specimen."],
  [`${UNREADABLE}MISSING_BACK`, "The back of the document is missing."],
  [`${UNREADABLE}WRONG_DOCUMENT_PAGE`, "The picture shows the wrong page of the document."],
  [`${UNREADABLE}MISSING_SIGNATURE`, "The document is not signed."],
  [`${UNREADABLE}CAMERA_BLACK_WHITE`, "The picture was taken in black and white."],
  [`${UNREADABLE}DIFFERENT_PERSONS_SHOWN`, "The pictures show different people."],
  [`${UNREADABLE}MANUAL_REJECTION`, "Someone at Coinify could not read the document."],
  [
    "MANUAL_REVIEW",
    "Coinify's compliance staff are reviewing the identification. That takes one to three days.",
  ],
  ["NO_ID_UPLOADED", "No identity document arrived."],
]);

const STATE_WORDS = new Map([
  ["pending", "Waiting for the customer"],
  ["processing", "Being checked"],
  ["approved", "Approved"],
  ["expired", "Expired"],
  ["rejected", "Rejected"],
]);

const attemptSchema = partField({
  id: textField,
  state: textField,
  rejectReason: textField,
  redirectUrl: textField,
  createTime: timeField,
  approveTime: timeField,
  expireTime: timeField,
});
export type Attempt = z.infer<typeof attemptSchema>;

export function readAttempt({ data, unusable }: Success): Attempt {
  const attempt = attemptSchema.parse(data);
  if (attempt.id === null) throw unusable("an identification that has no id");
  return attempt;
}

export function startAttempt(call: Call, body: JsonObject): Promise<Attempt> {
  return call("start identification", { body }, readAttempt);
}

/** Newest first. */
export function listAttempts(call: Call, priority?: Priority): Promise<Attempt[]> {
  return call("identifications", { priority }, listOf(attemptSchema)).catch(ifNotFound([]));
}

/** A manual review comes as a rejection, but is not final. */
function isUnderReview({ state, rejectReason }: Attempt): boolean {
  return state === "rejected" && rejectReason === "MANUAL_REVIEW";
}

export function hasFailed(attempt: Attempt): boolean {
  return attempt.state === "expired" || (attempt.state === "rejected" && !isUnderReview(attempt));
}

export function reasonOf({ state, rejectReason }: Attempt): string | null {
  if (state === "expired") return "The document that the customer identified with has expired.";
  if (state !== "rejected") return null;
  return (
    REJECTIONS.get(rejectReason ?? "DENIED") ?? `Coinify's reason is "${plainText(rejectReason ?? "")}".`
  );
}

export function linksOf({ state, redirectUrl }: Attempt): WebLink[] {
  const url = state === "pending" ? safeLink(redirectUrl) : null;
  return url ? [{ label: "The customer's link to identify themselves", url }] : [];
}

export function attemptFacts(attempt: Attempt): Fact[] {
  const { state, createTime, approveTime, expireTime } = attempt;
  const at = (epochMs: number | null) => (epochMs === null ? null : describeTime(epochMs));
  return detailsOf({
    State: isUnderReview(attempt) ? "Under manual review" : (STATE_WORDS.get(state ?? "") ?? state),
    Reason: reasonOf(attempt),
    Started: at(createTime),
    Approved: at(approveTime),
    "Valid until": at(expireTime),
  });
}

/** Where a person stands who is not identified yet, by their latest attempt. */
export function stageOf(attempt: Attempt | undefined): [AccountState, string] {
  if (!attempt) return ["incomplete", "The customer's identification has not been started."];
  if (attempt.state === "pending") {
    return ["waiting_on_customer", "The customer must identify themselves. Hand them the link."];
  }
  if (!hasFailed(attempt))
    return ["waiting_on_provider", "Coinify is checking the customer's identification."];
  const reason = attempt.rejectReason ?? "";
  const canBeMended =
    attempt.state === "expired" || reason.startsWith(UNREADABLE) || reason === "NO_ID_UPLOADED";
  return canBeMended
    ? ["waiting_on_customer", "The customer must identify themselves again. Start a new identification."]
    : ["rejected", "Coinify rejected the customer's identification."];
}
