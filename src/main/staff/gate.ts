import type { Access } from "../../shared/contract/call.ts";
import { BureauError } from "../../shared/errors.ts";
import { LIMITS } from "../../shared/limits.ts";
import { type Person, type Seat, STAFF_ROLES, seatMay } from "../../shared/staff.ts";
import { MINUTE_MS } from "../../shared/time.ts";
import { readSettings } from "../settings/settings.ts";
import type { Context, Handlers } from "../workspace/context.ts";
import type { OpenHandlers } from "../workspace/handlers.ts";
import { addAccount, changeAccount, changeOwnPassword, removeAccount } from "./accounts.ts";
import { hasAccounts, type StaffRecord, staffById, toAccount } from "./records.ts";
import { auditPresence, signIn } from "./signing-in.ts";

type PresenceCallName = "staff.signIn" | "staff.signOut" | "staff.lock" | "staff.touch";
type AccountCallName = "staff.add" | "staff.change" | "staff.remove" | "staff.changePassword";
/** The gate answers these itself, since they may change who is signed in. */
export type GateCallName = PresenceCallName | AccountCallName;

/** Knows who is at the console, and lets each call in or not. */
export interface Gate {
  seatIn(context: Context | null): Seat;
  /** Who makes the call, if anyone is signed in. Throws if they may not. */
  admit(access: Access): Person | null;
  openHandlers: OpenHandlers<PresenceCallName>;
  handlers: Handlers<AccountCallName>;
  close(): void;
}

interface GateOptions {
  opened(): Context | null;
  /** A command has nobody at its keys, and ends by itself. */
  locksWhenIdle: boolean;
  onSeatChanged(): Promise<void>;
}

interface Sitting extends Pick<StaffRecord, "id" | "name" | "passwordHash"> {
  /** A sign-in holds for one opening of one workspace. */
  db: Context["db"];
  activeAtMs: number;
  isLocked: boolean;
}

export function createGate({ opened, locksWhenIdle, onSeatChanged }: GateOptions): Gate {
  let sitting: Sitting | null = null;
  let idleWatch: NodeJS.Timeout | undefined;

  function sit({ db, clock }: Context, { id, name, passwordHash }: StaffRecord): void {
    sitting = { id, name, passwordHash, db, activeAtMs: clock.nowMs(), isLocked: false };
    if (locksWhenIdle) idleWatch ??= setInterval(() => seatIn(opened()), LIMITS.idleLookMs).unref();
  }

  function lockIfIdle(context: Context, current: Sitting): void {
    if (!locksWhenIdle || current.isLocked) return;
    const idleMs = Math.abs(context.clock.nowMs() - current.activeAtMs);
    if (idleMs < MINUTE_MS || idleMs < readSettings(context.db).idleLockMinutes * MINUTE_MS) return;
    current.isLocked = true;
    // A screen that misses this learns of the lock from its next call.
    onSeatChanged().catch(() => {});
    auditPresence(context, current, "staff.locked", `The console locked while ${current.name} was away.`);
  }

  /** From the database each time, so that a change to an account holds from the next call on. */
  function readSeat(context: Context | null): Seat {
    if (!context || !hasAccounts(context.db)) return { phase: "free" };
    if (sitting?.db !== context.db) return { phase: "vacant" };
    const record = staffById(context.db, sitting.id);
    if (record?.standing !== "active" || record.passwordHash !== sitting.passwordHash) {
      sitting = null;
      return { phase: "vacant" };
    }
    lockIfIdle(context, sitting);
    const { id, name, role } = record;
    return sitting.isLocked ? { phase: "locked", name } : { phase: "taken", person: { id, name, role } };
  }

  function seatIn(context: Context | null): Seat {
    try {
      return readSeat(context);
    } catch {
      // Accounts that cannot be read let nobody in. Signing in tells what is wrong.
      return { phase: "vacant" };
    }
  }

  function admit(access: Access): Person | null {
    if (access === "public") return null;
    const context = opened();
    // Nothing is at stake on a practice desk, and a password forgotten there must not bar the way to the live one.
    if (access === "leave" && context?.kind === "practice") return null;
    const seat = readSeat(context);
    if (seatMay(seat, access)) return seat.phase === "taken" ? seat.person : null;
    if (seat.phase !== "taken") throw new BureauError("sign_in_required", "Sign in first. Nothing was done.");
    const { name, role } = seat.person;
    throw new BureauError(
      "forbidden",
      `${name} has the role ${STAFF_ROLES[role].title}, which may not do this. Nothing was done.`,
    );
  }

  async function announce(): Promise<Seat> {
    await onSeatChanged();
    return seatIn(opened());
  }

  /** The seat is left even if the audit log cannot be written. */
  async function rise(next: Sitting | null, action: string, done: string): Promise<Seat> {
    const [context, leaver] = [opened(), sitting];
    if (!context || leaver?.db !== context.db) return seatIn(context);
    sitting = next;
    const announced = announce();
    auditPresence(context, leaver, action, `${leaver.name} ${done}.`);
    return announced;
  }

  return {
    seatIn,
    admit,
    close: () => clearInterval(idleWatch),
    openHandlers: {
      async "staff.signIn"({ name, password }) {
        const context = opened();
        if (!context) throw new BureauError("no_workspace", "No workspace is open.");
        if (!hasAccounts(context.db))
          throw new BureauError("not_found", "This workspace has no staff accounts, so nobody signs in.");
        sit(context, await signIn(context, name, password));
        return announce();
      },
      "staff.signOut": () => rise(null, "staff.signed_out", "signed out"),
      "staff.lock": () =>
        rise(sitting && { ...sitting, isLocked: true }, "staff.locked", "locked the console"),
      "staff.touch"() {
        const context = opened();
        if (context && sitting) sitting.activeAtMs = context.clock.nowMs();
        return {};
      },
    },
    handlers: {
      async "staff.add"(context, input) {
        const record = await addAccount(context, input);
        if (context.staffId === null) {
          sit(context, record);
          await announce();
        }
        return toAccount(record);
      },
      async "staff.change"(context, input) {
        const record = changeAccount(context, input);
        if (record.id === context.staffId) await announce();
        return toAccount(record);
      },
      async "staff.remove"(context, { id }) {
        removeAccount(context, id);
        if (id === context.staffId) await announce();
        return {};
      },
      async "staff.changePassword"(context, input) {
        await changeOwnPassword(context, input, ({ id, passwordHash }) => {
          if (sitting?.id === id) sitting.passwordHash = passwordHash;
        });
        return {};
      },
    },
  };
}
