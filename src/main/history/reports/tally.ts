import { type Amount, Decimal, toAmount } from "../../../shared/money.ts";

export interface Tally<Group, Name extends string> {
  add(group: Group, amounts: Partial<Record<Name, Amount>>): void;
  /** Sorted by the groups' values. `orders` is how often a group was added to. */
  rows(): (Group & Record<Name, Amount> & { orders: number })[];
}

/** Exact sums by group. A group always names its asset, so no sum can mix two. */
export function createTally<Group extends { asset: string }, Name extends string>(
  names: readonly Name[],
): Tally<Group, Name> {
  const groups = new Map<string, { group: Group; orders: number; sums: Partial<Record<Name, Decimal>> }>();
  return {
    add(group, amounts) {
      const key = Object.values(group).join("\n");
      const row = groups.get(key) ?? { group, orders: 0, sums: {} as Partial<Record<Name, Decimal>> };
      groups.set(key, row);
      row.orders++;
      for (const name of names) {
        const amount = amounts[name];
        if (amount !== undefined) row.sums[name] = row.sums[name]?.plus(amount) ?? new Decimal(amount);
      }
    },
    rows: () =>
      [...groups]
        .sort(([one], [other]) => (one < other ? -1 : 1))
        .map(([, { group, orders, sums }]) => {
          const amounts = Object.fromEntries(names.map((name) => [name, toAmount(sums[name] ?? "0")]));
          return { ...group, orders, ...(amounts as Record<Name, Amount>) };
        }),
  };
}

/** To two places. Null where there is nothing to be a part of. */
export function percentOf(part: Amount | number, whole: Amount | number): Amount | null {
  return new Decimal(whole).isZero()
    ? null
    : toAmount(new Decimal(part).times(100).div(whole).toDecimalPlaces(2));
}
