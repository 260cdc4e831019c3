import { exceeds, type Fraction, fromPercent, NOTHING, plus } from "./fraction.ts";
import type { Entity } from "./graph.ts";

const HALF = fromPercent("50");

export interface Control {
  /** In the company: the person's own share, and the whole share of each company that they control. */
  share: Fraction;
  /** The controlled companies that hold some of it. */
  through: Entity[];
}

/** A person controls a company of which they, with the companies that they control already, hold more than half. */
export function controlOf(person: Entity, controlledOtherwise: Entity[], company: Entity): Control {
  const commanded = new Map<Entity, Fraction>();
  const through: Entity[] = [];
  // A set's loop also visits what is added to it on the way.
  const controlled = new Set([person, ...controlledOtherwise]);
  for (const holder of controlled) {
    for (const { owned, share } of holder.stakes) {
      const total = plus(commanded.get(owned) ?? NOTHING, share);
      commanded.set(owned, total);
      if (owned === company && holder !== person) through.push(holder);
      if (exceeds(total, HALF)) controlled.add(owned);
    }
  }
  return { share: commanded.get(company) ?? NOTHING, through };
}
