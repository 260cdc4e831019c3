import { BureauError } from "../../../shared/errors.ts";
import { LIMITS } from "../../../shared/limits.ts";
import { commonBottom, type Fraction, NOTHING } from "./fraction.ts";
import type { Entity } from "./graph.ts";

/** A weight for each member of a loop. */
type Weights = Map<Entity, Fraction>;

const UNIT = 10n ** 60n;
const NEGLIGIBLE = 10n ** 20n;

function bottomOf(fractions: Fraction[]): bigint {
  return fractions.reduce((common, { bottom }) => commonBottom(common, bottom), 1n);
}

/**
 * Solves weight = inflow + stakes × weight by Bareiss's elimination, which stays in whole numbers. Some of the
 * loop is held from outside or by nobody, so every pivot is above zero.
 */
function solveExactly(inflows: Weights): Weights {
  const members = [...inflows.keys()];
  const scale = bottomOf(members.flatMap(({ stakes }) => stakes.map(({ share }) => share)));
  const inflowBottom = bottomOf([...inflows.values()]);
  let rows = [...inflows].map(([member, inflow]) => {
    const shares = new Map(member.stakes.map(({ owned, share }) => [owned, share]));
    const coefficients = members.map((other) => {
      const { top, bottom } = shares.get(other) ?? NOTHING;
      return (other === member ? scale : 0n) - top * (scale / bottom);
    });
    return [...coefficients, inflow.top * (inflowBottom / inflow.bottom) * scale];
  });
  let lastPivot = 1n;
  for (const step of members.keys()) {
    const pivotRow = rows[step] ?? [];
    const pivot = pivotRow[step] ?? 0n;
    const eliminate = (row: bigint[]) =>
      row.map((value, column) => (value * pivot - (row[step] ?? 0n) * (pivotRow[column] ?? 0n)) / lastPivot);
    rows = rows.map((row) => (row === pivotRow ? row : eliminate(row)));
    lastPivot = pivot;
  }
  const bottom = lastPivot * inflowBottom;
  return new Map(members.map((member, index) => [member, { top: rows[index]?.at(-1) ?? 0n, bottom }]));
}

/**
 * Passes the inflow round until less than 10^-40 of the company is still moving. Every step rounds down, so the
 * limit is approached from below, and a share of exactly the threshold is still never judged to be more.
 */
function approachFromBelow(inflows: Weights): Weights {
  const accounts = new Map(
    [...inflows].map(([member, { top, bottom }]) => [member, { moving: (top * UNIT) / bottom, passed: 0n }]),
  );
  let steps = 0;
  while (accounts.values().reduce((total, { moving }) => total + moving, 0n) >= NEGLIGIBLE) {
    for (const [{ holders }, account] of accounts) {
      const { moving } = account;
      account.moving = 0n;
      account.passed += moving;
      for (const { owner, share } of holders) {
        const next = accounts.get(owner);
        if (next) next.moving += (moving * share.top) / share.bottom;
      }
      steps += holders.length;
    }
    if (steps <= LIMITS.loopSteps) continue;
    const [first] = inflows.keys();
    const message = `${first?.name} is one of ${inflows.size} companies that hold almost all of each other, which is more than Bureau can resolve. Check their shares.`;
    throw new BureauError("too_large", message);
  }
  return new Map([...accounts].map(([member, { passed }]) => [member, { top: passed, bottom: UNIT }]));
}

/** The limit of the sum over every route, for a loop that is not wholly held by its own members. */
export function solveLoop(inflows: Weights): Weights {
  return inflows.size <= LIMITS.exactLoopCompanies ? solveExactly(inflows) : approachFromBelow(inflows);
}
