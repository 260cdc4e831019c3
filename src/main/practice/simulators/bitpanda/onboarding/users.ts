import { z } from "zod";
import type { Call } from "../../simulator.ts";
import { bodyOf, cursorPage, invalid, json, notFound, numberedPage, Rejection, timeOf } from "../envelope.ts";
import { type Area, isVerified, newUser, type Partner, type User } from "../partner.ts";
import type { StoredFile } from "./files.ts";
import { changesTo, checkAge, withChanges } from "./person-rules.ts";
import { termsFor } from "./questionnaires.ts";
import { newUserSchema, offboardingSchema, type Profile, profileSchema } from "./user-rules.ts";

const USER = "/users/{User-ID}";

function profileOf({ facts }: User): Partial<Profile> {
  return facts;
}

function describe(user: User, call: Call): { id: string } & Record<string, unknown> {
  const { terms, appropriateness } = profileOf(user);
  const verified = isVerified(user, call.nowMs);
  return {
    id: user.id,
    type: user.businessId ? "business" : "retail",
    verified,
    active: user.active,
    trading_active: verified && user.active,
    registered_at: timeOf(user.registeredAtMs),
    appropriateness_tag: {
      short_name: appropriateness ? "appropriateness.appropriate" : null,
      requires_test_completion: !appropriateness,
      requires_test_resubmission: false,
    },
    // A sample user has no list, and counts as having accepted all.
    terms_not_accepted: termsFor(call).flatMap(({ id }) => (terms && !terms.includes(id) ? [id] : [])),
  };
}

export function usersArea(partner: Partner): Area {
  const { users, spec } = partner;
  const files = partner.shelf<StoredFile>("files");
  /** The files of each user's verification. */
  const verifications = partner.shelf<string[]>("verifications");

  function userIn({ params }: Call): User {
    const user = users.get(params["User-ID"] ?? "");
    if (!user) throw notFound("User");
    return user;
  }

  function activeUserIn(call: Call): User {
    const user = userIn(call);
    if (!user.active) throw new Rejection(403, "user_inactive", "The account is inactive.");
    return user;
  }

  function checkUploaded(field: string, ids: readonly string[]): void {
    if (!ids.every((id) => files.get(id))) throw invalid(field, "names a file that was not uploaded");
  }

  function checkUnique(user: User, field: "email" | "external_id"): void {
    const valueAt = (holder: User) => profileOf(holder)[field]?.toLowerCase();
    if (
      !valueAt(user) ||
      !users.all().some((other) => other.id !== user.id && valueAt(other) === valueAt(user))
    )
      return;
    throw new Rejection(409, "conflict", `The ${field} has already been taken.`);
  }

  function save(user: User, { verification }: Partial<Profile>, nowMs: number): void {
    const { tax_identification_numbers, dac8, client_categorization } = profileOf(user);
    checkUnique(user, "external_id");
    checkUnique(user, "email");
    if (verification) {
      checkAge("verification.birth_date", verification.birth_date, nowMs);
      checkUploaded("verification.files", verification.files);
      if (files.get(verification.report)?.purpose !== "verification_report") {
        throw invalid("verification.report", "must name an uploaded verification report");
      }
      if (verification.address.country_of_residence === "GB" && !client_categorization) {
        throw invalid("client_categorization", "is required in the UK");
      }
      if (!tax_identification_numbers?.length && !dac8)
        throw invalid("dac8", "is required without a tax number");
      verifications.set(user.id, [verification.report, ...verification.files]);
    }
    users.set(user.id, user);
  }

  function create(call: Call): Response {
    const profile = bodyOf(call, newUserSchema);
    const user = { ...newUser(partner.newId(), call.nowMs, profile), verifiedAtMs: call.nowMs + spec.stepMs };
    save(user, profile, call.nowMs);
    return json({ data: { id: user.id } }, 201);
  }

  function update(call: Call): object {
    const user = activeUserIn(call);
    if (user.businessId) throw new Rejection(403, "forbidden", "This user is changed through its business.");
    const changes = bodyOf(call, changesTo(profileSchema));
    save({ ...user, facts: withChanges(user.facts, changes) }, changes, call.nowMs);
    return { data: { id: user.id } };
  }

  function list(call: Call): object {
    const listed = users.all().filter(({ id }) => (call.query.id ?? id) === id);
    return cursorPage(
      call,
      listed.map((user) => describe(user, call)),
      { cursor: "after", size: "size" },
    );
  }

  function search(call: Call): object {
    const { email: wanted, phone: number } = call.query;
    const found = users.all().flatMap((user) => {
      const { email, phone, external_id } = profileOf(user);
      const fits = (wanted ?? email)?.toLowerCase() === email?.toLowerCase() && (number ?? phone) === phone;
      return fits && !user.businessId ? [{ id: user.id, email, phone, external_id }] : [];
    });
    return numberedPage(call, found);
  }

  function addFiles(call: Call): Response {
    const { id } = activeUserIn(call);
    const added = bodyOf(call, z.strictObject({ files: z.array(z.uuid()).min(1) })).files;
    checkUploaded("files", added);
    verifications.set(id, [...new Set([...(verifications.get(id) ?? []), ...added])]);
    return new Response("", { status: 202 });
  }

  function acceptedTerms(call: Call): object {
    const user = userIn(call);
    const accepted = termsFor(call).filter(({ id }) => profileOf(user).terms?.includes(id) ?? true);
    return { data: accepted.map((term) => ({ ...term, accepted_at: timeOf(user.registeredAtMs) })) };
  }

  function offboard(call: Call): object {
    const user = userIn(call);
    bodyOf(call, offboardingSchema);
    if (user.offboardingAsked)
      throw new Rejection(400, "already_requested", "Off-boarding has been requested already.");
    users.set(user.id, { ...user, offboardingAsked: true });
    return { data: { id: user.id } };
  }

  function inactivate(call: Call): object {
    const user = activeUserIn(call);
    users.set(user.id, { ...user, active: false });
    return { data: { id: user.id } };
  }

  function acceptFinalCheck(call: Call): Response {
    const user = activeUserIn(call);
    if (
      profileOf(user).verification?.address.country_of_residence !== "GB" ||
      !isVerified(user, call.nowMs)
    ) {
      throw new Rejection(
        403,
        "forbidden",
        "The final check is for UK users whose cooling-off period has ended.",
      );
    }
    users.set(user.id, { ...user, finalCheckAccepted: true });
    return new Response(null, { status: 204 });
  }

  return {
    routes: [
      { method: "POST", path: "/v2/users", role: "onboard", answer: create },
      { method: "GET", path: "/v2/users", role: "look_up", answer: list },
      { method: "GET", path: "/v1/users", role: "look_up", answer: search },
      {
        method: "GET",
        path: `/v2${USER}`,
        role: "look_up",
        answer: (call) => ({ data: describe(userIn(call), call) }),
      },
      { method: "PATCH", path: `/v2${USER}`, role: "onboard", answer: update },
      { method: "GET", path: `/v2${USER}/terms`, role: "look_up", answer: acceptedTerms },
      { method: "POST", path: `/v2${USER}/verification`, role: "onboard", answer: addFiles },
      { method: "POST", path: `/v1${USER}/off-boarding`, role: "onboard", answer: offboard },
      { method: "PATCH", path: `/v1${USER}/inactivate`, role: "onboard", answer: inactivate },
      { method: "POST", path: `/v1${USER}/accept-final-check`, role: "onboard", answer: acceptFinalCheck },
    ],
    holdings: () => ({
      users: users.all().filter(({ id }) => !spec.sampleUserIds.includes(id)).length,
      files: verifications.all().flat().length,
    }),
  };
}
