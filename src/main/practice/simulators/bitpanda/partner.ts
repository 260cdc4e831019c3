import type { Call, ForcedAcceptance, OrderPanel, Surroundings } from "../simulator.ts";
import { openShelf, type Shelf } from "../store.ts";
import { invalid, notFound, Rejection } from "./envelope.ts";
import type { Route } from "./gateway.ts";
import type { BitpandaSpec } from "./spec.ts";

export interface User {
  id: string;
  /** Set for the one user of a business. */
  businessId: string | null;
  registeredAtMs: number;
  /** Null until the submission is complete. */
  verifiedAtMs: number | null;
  active: boolean;
  offboardingAsked: boolean;
  finalCheckAccepted: boolean;
  /** The request's fields, as last sent. */
  facts: Record<string, unknown>;
}

/** The desk's account at the simulated Bitpanda: what every area works on. */
export interface Partner extends Surroundings {
  spec: BitpandaSpec;
  users: Shelf<User>;
  newId(): string;
  shelf<Item>(kind: string): Shelf<Item>;
  /** The user in `bp-user-id`, in whatever state. */
  userOf(call: Call): User;
  /** The same, rejected unless verified and active. */
  traderOf(call: Call): User;
}

export interface Area {
  routes: Route[];
  /** Where the area keeps orders. */
  panel?: OrderPanel;
  /** Runs before every call to any area, for what has happened by itself since the last. */
  catchUp?(nowMs: number): void;
  forceAcceptance?(forced: ForcedAcceptance): void;
  /** How many records it holds, by kind. */
  holdings?(): Record<string, number>;
}

export function newUser(id: string, nowMs: number, facts: User["facts"]): User {
  return {
    id,
    businessId: null,
    registeredAtMs: nowMs,
    verifiedAtMs: null,
    active: true,
    offboardingAsked: false,
    finalCheckAccepted: false,
    facts,
  };
}

export function isVerified({ verifiedAtMs }: User, nowMs: number): boolean {
  return verifiedAtMs !== null && verifiedAtMs <= nowMs;
}

export function openPartner(spec: BitpandaSpec, surroundings: Surroundings, newId: () => string): Partner {
  const shelf = <Item>(kind: string) => openShelf<Item>(surroundings.store, spec.name, kind);
  const stored = shelf<User>("users");
  // Sample users are stored only once they change, so that opening a workspace writes nothing.
  const samples = new Map(
    spec.sampleUserIds.map((id, index): [string, User] => {
      const facts = { first_name: "Sample", last_name: "User", email: `sample.user${index + 1}@example.com` };
      return [id, { ...newUser(id, 0, facts), verifiedAtMs: 0 }];
    }),
  );
  const users: Shelf<User> = {
    get: (id) => stored.get(id) ?? samples.get(id),
    set: stored.set,
    all: () => [...[...samples.values()].filter(({ id }) => !stored.get(id)), ...stored.all()],
  };

  function userOf({ headers }: Call): User {
    const id = headers.get("bp-user-id");
    if (!id) throw invalid("bp-user-id", "is required");
    const user = users.get(id);
    if (!user) throw notFound("User");
    return user;
  }

  function traderOf(call: Call): User {
    const user = userOf(call);
    if (!user.active) throw new Rejection(403, "user_inactive", "The account is inactive.");
    if (!isVerified(user, call.nowMs))
      throw new Rejection(403, "user_not_verified", "The user is not verified.");
    return user;
  }

  return { ...surroundings, spec, users, newId, shelf, userOf, traderOf };
}
