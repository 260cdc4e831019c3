import type { Holding, Role } from "../../../shared/customers/links.ts";
import type { PartySummary } from "../../../shared/customers/party.ts";
import { BureauError } from "../../../shared/errors.ts";
import { LIMITS } from "../../../shared/limits.ts";
import { exceeds, type Fraction, fromPercent, sum, toPercent, WHOLE } from "./fraction.ts";

/** Who holds and directs what. Every link's ends are among the parties. */
export interface Shareholding {
  parties: Pick<PartySummary, "id" | "kind" | "name">[];
  holdings: Holding[];
  roles: Role[];
}

export interface Stake {
  owner: Entity;
  owned: Entity;
  share: Fraction;
}

export interface Entity extends Pick<PartySummary, "id" | "kind" | "name"> {
  /** The stakes in it. */
  holders: Stake[];
  /** Its stakes in others. */
  stakes: Stake[];
}

export function heldShare(stakes: Stake[]): Fraction {
  return sum(stakes.map(({ share }) => share));
}

export function buildGraph({ parties, holdings }: Shareholding): Map<string, Entity> {
  if (holdings.length > LIMITS.holdings) {
    const limit = LIMITS.holdings.toLocaleString("en");
    throw new BureauError("too_large", `Bureau resolves at most ${limit} holdings above one company.`);
  }
  const entities = new Map<string, Entity>(
    parties.map(({ id, kind, name }) => [id, { id, kind, name, holders: [], stakes: [] }]),
  );
  for (const { ownerId, ownedId, percent } of holdings) {
    const [owner, owned] = [entities.get(ownerId), entities.get(ownedId)];
    if (!owner || !owned) throw new Error("A holding names a party that was not given.");
    const stake = { owner, owned, share: fromPercent(percent) };
    owner.stakes.push(stake);
    owned.holders.push(stake);
  }
  for (const { name, holders } of entities.values()) {
    const total = heldShare(holders);
    if (!exceeds(total, WHOLE)) continue;
    const message = `The shares in ${name} add up to ${toPercent(total)}%, which is more than 100%. Correct them.`;
    throw new BureauError("invalid_input", message);
  }
  return entities;
}

/**
 * The company and all above it, in groups that hold each other (Tarjan's strongly connected components). A group
 * comes after all that it holds. The walk keeps its own stack, since a chain may be thousands long.
 */
export function groupsAbove(company: Entity): Entity[][] {
  const groups: Entity[][] = [];
  const ungrouped: Entity[] = [];
  /** Where each stands in `ungrouped`, or infinity once it has left. */
  const places = new Map<Entity, number>();
  const enter = (entity: Entity) => {
    const place = ungrouped.push(entity) - 1;
    places.set(entity, place);
    return { holders: entity.holders.values(), place, lowest: place };
  };
  const path = [enter(company)];
  for (let step = path.at(-1); step; step = path.at(-1)) {
    const owner = step.holders.next().value?.owner;
    if (owner) {
      const place = places.get(owner);
      if (place === undefined) path.push(enter(owner));
      else step.lowest = Math.min(step.lowest, place);
      continue;
    }
    path.pop();
    const below = path.at(-1);
    if (below) below.lowest = Math.min(below.lowest, step.lowest);
    if (step.lowest < step.place) continue;
    const group = ungrouped.splice(step.place);
    for (const member of group) places.set(member, Number.POSITIVE_INFINITY);
    groups.push(group);
  }
  return groups.reverse();
}
