import { APPROVAL_STATE_LABELS, APPROVERS, type Approval } from "../../shared/approvals.ts";
import { BureauError } from "../../shared/errors.ts";
import { type Person, roleMay } from "../../shared/staff.ts";
import type { Instant } from "../../shared/time.ts";
import { BUREAU } from "../workspace/context.ts";

export type Move =
  | { to: "approved"; by: Person; fingerprint: string }
  | { to: "rejected"; by: Person; reason: string }
  | { to: "withdrawn"; by: Person }
  | { to: "void"; reason: string };

/** Why this person can neither approve nor reject it. */
export function barTo({ askedBy, kind }: Approval, person: Person | undefined): string | null {
  const { access, who } = APPROVERS[kind];
  if (person?.id === askedBy.id) return `Nobody approves their own request. It needs someone else: ${who}.`;
  return person && roleMay(person.role, access) ? null : `This request needs ${who}.`;
}

/** The whole state machine: a request waits, and ends once. Throws if the move is not allowed. */
export function moved<Record extends Approval>(approval: Record, move: Move, at: Instant): Record {
  const { id, state, ending, askedBy } = approval;
  if (ending) {
    const ended =
      state === "void" ? "is void" : `was ${APPROVAL_STATE_LABELS[state].toLowerCase()} by ${ending.by}`;
    throw new BureauError("not_allowed", `Request ${id} ${ended} already. Nothing more was done.`);
  }
  if (move.to === "withdrawn" && move.by.id !== askedBy.id)
    throw new BureauError("forbidden", `Only ${askedBy.name} can withdraw this request.`);
  const bar = (move.to === "approved" || move.to === "rejected") && barTo(approval, move.by);
  if (bar) throw new BureauError("forbidden", `${bar} Nothing was done.`);
  if (move.to === "approved" && move.fingerprint !== approval.fingerprint)
    throw new BureauError(
      "plan_changed",
      "This is not the request as you saw it. Nothing was done. Read it again.",
    );
  const by = "by" in move ? move.by.name : BUREAU;
  return { ...approval, state: move.to, ending: { by, at, reason: "reason" in move ? move.reason : null } };
}
