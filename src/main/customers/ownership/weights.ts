import { BureauError } from "../../../shared/errors.ts";
import { LIMITS } from "../../../shared/limits.ts";
import { exceeds, type Fraction, NOTHING, plus, sum, times, WHOLE } from "./fraction.ts";
import { type Entity, groupsAbove, heldShare } from "./graph.ts";
import { solveLoop } from "./loop.ts";

interface Loop {
  members: Entity[];
  /** The part of the company that is held by way of it. */
  inflow: Fraction;
  hasPersonOwner: boolean;
}

export interface Weighing {
  /** The part of the company that the whole of an entity stands for: the sum over every route down to it. */
  weights: Map<Entity, Fraction>;
  loops: Loop[];
  /** What ends in loops that are wholly held by their own members. */
  trapped: Fraction;
}

const LARGEST_BOTTOM = 10n ** BigInt(LIMITS.shareDigits);

function bounded({ name }: Entity, weight: Fraction): Fraction {
  if (weight.bottom <= LARGEST_BOTTOM) return weight;
  throw new BureauError(
    "too_large",
    `${name} lies too many layers above the company for its share to be exact.`,
  );
}

function heldByPeople(groups: Entity[][]): Set<Entity> {
  const held = new Set(groups.flat().filter(({ kind }) => kind === "person"));
  for (const { stakes } of held) for (const { owned } of stakes) held.add(owned);
  return held;
}

/** Visits each holding once, however many routes pass through it. */
export function weigh(company: Entity): Weighing {
  const groups = groupsAbove(company);
  const personallyHeld = heldByPeople(groups);
  const weighing: Weighing = { weights: new Map(), loops: [], trapped: NOTHING };
  const { weights } = weighing;
  // A group's own members have no weight yet, so this counts only what they hold below the group.
  const inflowOf = (entity: Entity) =>
    entity.stakes.reduce(
      (total, { owned, share }) => {
        const weight = weights.get(owned);
        return weight ? plus(total, times(weight, share)) : total;
      },
      entity === company ? WHOLE : NOTHING,
    );

  for (const members of groups) {
    const inflows = new Map(members.map((member) => [member, inflowOf(member)]));
    const heldInside = members.map(({ holders }) =>
      heldShare(holders.filter(({ owner }) => inflows.has(owner))),
    );
    const isLoop = heldInside.some(({ top }) => top > 0n);
    if (isLoop) {
      const inflow = sum([...inflows.values()]);
      weighing.loops.push({
        members,
        inflow,
        hasPersonOwner: members.some((each) => personallyHeld.has(each)),
      });
      if (!heldInside.some((share) => exceeds(WHOLE, share))) {
        weighing.trapped = plus(weighing.trapped, inflow);
        continue;
      }
    }
    for (const [member, weight] of isLoop ? solveLoop(inflows) : inflows)
      weights.set(member, bounded(member, weight));
  }
  return weighing;
}
