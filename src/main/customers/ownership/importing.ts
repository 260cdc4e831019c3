import type { ImportPlan } from "../../../shared/customers/ownership.ts";
import { BureauError } from "../../../shared/errors.ts";
import { Decimal } from "../../../shared/money.ts";
import type { Context } from "../../workspace/context.ts";
import { changingCustomers } from "../changes.ts";
import { removeHolding, setHolding } from "../links.ts";
import { createParty } from "../parties.ts";

/** Saves all of the plan or none of it, and only if it is the one that was shown. */
export function applyImport(context: Context, plan: ImportPlan, shownDigest: string): void {
  const undecided = plan.parties.find(({ isUndecided }) => isUndecided);
  if (undecided) {
    const message = `Several parties are named ${undecided.name}. Choose which is meant. Nothing was imported.`;
    throw new BureauError("invalid_input", message);
  }
  if (plan.digest !== shownDigest) {
    const message =
      "The holdings have changed since the preview. Nothing was imported. Choose the file again.";
    throw new BureauError("invalid_input", message);
  }
  changingCustomers(context, () => {
    const added = plan.parties.filter(({ partyId }) => partyId === null);
    const ids = new Map(added.map(({ key, kind, name }) => [key, createParty(context, { kind, name }).id]));
    // What shrinks goes first, so that no company passes 100% on the way.
    const grows = ({ before, percent }: ImportPlan["changes"][number]) =>
      new Decimal(percent ?? 0).gt(before ?? 0);
    for (const { ownerId, ownedId, percent } of plan.changes.toSorted(
      (a, b) => Number(grows(a)) - Number(grows(b)),
    )) {
      const ends = { ownerId: ids.get(ownerId) ?? ownerId, ownedId: ids.get(ownedId) ?? ownedId };
      if (percent === null) removeHolding(context, ends);
      else setHolding(context, { ...ends, percent });
    }
  });
}
