import { Decimal } from "../../../../../shared/money.ts";
import type { Call } from "../../simulator.ts";
import { bodyOf, invalid, json, notFound, numberedPage } from "../envelope.ts";
import type { Route } from "../gateway.ts";
import { type Area, isVerified, newUser, type Partner, type User } from "../partner.ts";
import { businessSchema, MEMBER_SCHEMAS } from "./business-rules.ts";
import { changesTo, checkAge, withChanges } from "./person-rules.ts";

const BUSINESS = "/v1/businesses/{Business-ID}";
const NEEDED_FOR_REVIEW = ["authorized-individuals", "managing-directors", "beneficial-owners"];

type Member = { id: string } & Record<string, unknown>;

/** Its own facts are on its user. */
interface Business {
  id: string;
  userId: string;
  /** By their part of the path. */
  members: Record<string, Member[]>;
}

function checkMember(kind: string, member: Member, nowMs: number): void {
  const isCompany = member.person_type === "legal_person";
  // The page does not say whether a company's age counts. Here it does not, so that a young holding can be tried.
  if (typeof member.birth_date === "string" && !isCompany) checkAge("birth_date", member.birth_date, nowMs);
  const missing = ["legal_form", "register_number"].find((field) => !member[field]);
  if (kind === "managing-directors" && isCompany && missing)
    throw invalid(missing, "is required of a legal person");
  if (member.beneficial_owner_controlling_person_type && member.beneficial_owner_type !== "control") {
    throw invalid("beneficial_owner_controlling_person_type", "is for control only");
  }
}

export function businessesArea(partner: Partner): Area {
  const { users, spec } = partner;
  const businesses = partner.shelf<Business>("businesses");

  function businessIn({ params }: Call): Business {
    const business = businesses.get(params["Business-ID"] ?? "");
    if (!business) throw notFound("Business");
    return business;
  }

  function userOf({ userId }: Business): User {
    const user = users.get(userId);
    if (!user) throw notFound("User");
    return user;
  }

  function describe(business: Business, nowMs: number): Record<string, unknown> {
    const user = userOf(business);
    return {
      ...user.facts,
      id: business.id,
      user_id: user.id,
      status: isVerified(user, nowMs) ? "approved" : "not_approved",
    };
  }

  /** The review starts once nothing is missing, and passes by itself. */
  function save(business: Business, user: User, nowMs: number): void {
    const isComplete =
      ["terms", "aml", "risk"].every((field) => user.facts[field]) &&
      NEEDED_FOR_REVIEW.every((kind) => business.members[kind]?.length);
    businesses.set(business.id, business);
    users.set(user.id, {
      ...user,
      verifiedAtMs: user.verifiedAtMs ?? (isComplete ? nowMs + spec.stepMs : null),
    });
  }

  function create(call: Call): Response {
    const facts = bodyOf(call, businessSchema);
    const business = { id: partner.newId(), userId: partner.newId(), members: {} };
    save(business, { ...newUser(business.userId, call.nowMs, facts), businessId: business.id }, call.nowMs);
    return json({ data: describe(business, call.nowMs) }, 201);
  }

  function update(call: Call): object {
    const business = businessIn(call);
    const user = userOf(business);
    save(
      business,
      { ...user, facts: withChanges(user.facts, bodyOf(call, changesTo(businessSchema))) },
      call.nowMs,
    );
    return { data: describe(business, call.nowMs) };
  }

  function list(call: Call): object {
    const { external_id, pid, status } = call.query;
    const wanted = Object.entries({ external_id, user_id: pid, status }).filter(
      ([, value]) => value !== undefined,
    );
    const all = businesses.all().map((business) => describe(business, call.nowMs));
    return numberedPage(
      call,
      all.filter((business) => wanted.every(([field, value]) => business[field] === value)),
    );
  }

  const memberRoutes = Object.entries(MEMBER_SCHEMAS).flatMap(([kind, schema]): Route[] => {
    const membersIn = (call: Call) => businessIn(call).members[kind] ?? [];

    function memberIn(call: Call): Member {
      const member = membersIn(call).find(({ id }) => id === call.params.id);
      if (!member) throw notFound("Entry");
      return member;
    }

    function keep(call: Call, members: Member[]): void {
      const business = businessIn(call);
      const shares = members.map(({ direct_ownership_percentage: share }) => String(share ?? 0));
      if (Decimal.sum(0, ...shares).gt(1))
        throw invalid("direct_ownership_percentage", "brings the total above 1");
      save({ ...business, members: { ...business.members, [kind]: members } }, userOf(business), call.nowMs);
    }

    function put(call: Call, id: string, facts: Record<string, unknown>): object {
      // As it is stored, with shares as text.
      const member: Member = JSON.parse(JSON.stringify({ ...facts, id }));
      checkMember(kind, member, call.nowMs);
      keep(call, [...membersIn(call).filter((other) => other.id !== id), member]);
      return { data: member };
    }

    function change(call: Call): object {
      const member = memberIn(call);
      return put(call, member.id, withChanges(member, bodyOf(call, changesTo(schema))));
    }

    function remove(call: Call): Response {
      const { id } = memberIn(call);
      keep(
        call,
        membersIn(call).filter((member) => member.id !== id),
      );
      return new Response(null, { status: 204 });
    }

    const [all, each] = [`${BUSINESS}/${kind}`, `${BUSINESS}/${kind}/{id}`];
    return [
      {
        method: "POST",
        path: all,
        role: "onboard",
        answer: (call) => json(put(call, partner.newId(), bodyOf(call, schema)), 201),
      },
      { method: "GET", path: all, role: "look_up", answer: (call) => numberedPage(call, membersIn(call)) },
      { method: "GET", path: each, role: "look_up", answer: (call) => ({ data: memberIn(call) }) },
      { method: "PATCH", path: each, role: "onboard", answer: change },
      { method: "DELETE", path: each, role: "onboard", answer: remove },
    ];
  });

  return {
    routes: [
      { method: "POST", path: "/v1/businesses", role: "onboard", answer: create },
      { method: "GET", path: "/v1/businesses", role: "look_up", answer: list },
      {
        method: "GET",
        path: BUSINESS,
        role: "look_up",
        answer: (call) => ({ data: describe(businessIn(call), call.nowMs) }),
      },
      { method: "PATCH", path: BUSINESS, role: "onboard", answer: update },
      ...memberRoutes,
    ],
    holdings() {
      const all = businesses.all();
      const counts = Object.keys(MEMBER_SCHEMAS).map((kind) => [
        kind,
        all.flatMap(({ members }) => members[kind] ?? []).length,
      ]);
      return { businesses: all.length, ...Object.fromEntries(counts) };
    },
  };
}
