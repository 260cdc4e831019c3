import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { resolveOwnership } from "../../../../src/main/customers/ownership/resolve.ts";
import { ownershipFindings } from "../../../../src/shared/customers/ownership.ts";
import { LIMITS } from "../../../../src/shared/limits.ts";
import { Decimal } from "../../../../src/shared/money.ts";
import { refusal } from "../../../support/refusal.ts";

/** A row is "owner percent owned". Names in lower case are people, and the company in question is T. */
function resolve(rows, { roles = [], thresholdPercent = "25" } = {}) {
  const holdings = rows
    .map((row) => row.split(" "))
    .map(([ownerId, percent, ownedId]) => ({ ownerId, percent, ownedId }));
  const ids = new Set([
    "T",
    ...holdings.flatMap((each) => [each.ownerId, each.ownedId]),
    ...roles.map((role) => role.partyId),
  ]);
  const parties = [...ids].map((id) => ({ id, name: id, kind: /^[a-z]/.test(id) ? "person" : "company" }));
  return resolveOwnership({ companyId: "T", parties, holdings, roles, thresholdPercent });
}
const owner = ({ owners }, name) => owners.find((each) => each.name === name);
const role = (partyId, kind, companyId) => ({
  partyId,
  kind,
  companyId,
  means: kind === "controller" ? "other_means" : null,
});

test("a share is the sum over every route, and says which", () => {
  const ann = owner(resolve(["A 40 T", "B 30 T", "ann 33.33 A", "ann 10.1 B", "ann 9 T"]), "ann");
  expect(ann).toMatchObject({ percent: "25.362", directPercent: "9", grounds: ["share"] });
  expect(ann.reason).toBe(
    "Holds 25.362% (13.332% through A, 3.03% through B and 9% directly), which is more than 25%.",
  );
});

test("exactly 25% is not more than 25%, even as the limit of a cross-holding", () => {
  // 22.75 / (1 - 0.3 × 0.3)
  const loop = ["A 30 T", "T 30 A"];
  expect(owner(resolve([...loop, "ann 22.75 T"]), "ann")).toMatchObject({ percent: "25", beneficial: false });
  expect(owner(resolve([...loop, "ann 22.75000000000000000001 T"]), "ann").beneficial).toBe(true);
});

test("control passes up a chain of majorities, and adds to the direct share", () => {
  const rows = ["ann 51 A", "A 30 B", "ann 21 B", "B 20 T"];
  expect(owner(resolve([...rows, "ann 5 T"]), "ann")).toMatchObject({
    controlledPercent: "25",
    beneficial: false,
  });
  expect(owner(resolve([...rows, "ann 6 T"]), "ann")).toMatchObject({
    percent: "13.26",
    grounds: ["majority"],
  });
  expect(owner(resolve(["ann 50 A", "A 40 T"]), "ann").beneficial).toBe(false);
});

test("control by other means counts in the company, and in a holder of it", () => {
  const roles = [
    role("ann", "controller", "T"),
    role("bob", "controller", "A"),
    role("cy", "controller", "B"),
  ];
  const { owners } = resolve(["A 30 T", "B 10 T"], { roles });
  expect(owners.map(({ grounds }) => grounds)).toEqual([["other_means"], ["majority"], []]);
});

test("the senior managing official is asked for, and stands in only while nobody else qualifies", () => {
  const roles = [role("sue", "senior_official", "T")];
  expect(resolve(["ann 20 T"]).needsSeniorOfficial).toBe(true);
  expect(resolve(["ann 20 T"], { roles })).toMatchObject({
    needsSeniorOfficial: false,
    owners: [{ grounds: ["senior_official"] }, {}],
  });
  expect(owner(resolve(["ann 20 T"], { roles, thresholdPercent: "10" }), "sue").beneficial).toBe(false);
});

test("a loop that no person owns is named, beside the unexplained remainder", () => {
  const ownership = resolve(["A 40 T", "ann 50 T", "A 100 B", "B 100 A"]);
  expect(ownershipFindings(ownership)).toEqual([
    "A and B hold each other in a loop that no person owns. 40% of the company leads there.",
    "50% of the company leads to no person. No holder is recorded for 10% of T.",
  ]);
});

test("more than 100% is refused", () => {
  expect(() => resolve(["A 100 T", "ann 60 A", "bob 40.01 A"])).toThrow(
    refusal("invalid_input", /in A add up to 100.01%/),
  );
});

test("a chain of thousands, and a ladder with 2^500 routes, resolve", () => {
  const chain = Array.from({ length: 12_000 }, (_, index) => `C${index + 1} 100 C${index}`);
  expect(owner(resolve(["C0 100 T", ...chain, "ann 30 C12000"]), "ann").percent).toBe("30");
  const ladder = Array.from({ length: 500 }, (_, at) =>
    ["AA", "AB", "BA", "BB"].map(([up, down]) => `${up}${at + 1} 50 ${down}${at}`),
  );
  expect(owner(resolve(["A0 50 T", "B0 50 T", ...ladder.flat(), "ann 50 A500"]), "ann").percent).toBe("25");
});

test("a chain too long for exact shares is refused", () => {
  const chain = Array.from(
    { length: 1_500 },
    (_, index) => `C${index + 1} 99.99999999999999999999 C${index}`,
  );
  expect(() => resolve(["C0 100 T", ...chain])).toThrow(refusal("too_large", /too many layers/));
});

test.each([LIMITS.exactLoopCompanies, 500])(
  "in a ring of %i companies, exactly 25% is not more than 25%",
  (size) => {
    const ring = Array.from({ length: size }, (_, at) => [
      `R${(at + 1) % size} 60 R${at}`,
      `ann 10 R${at}`,
      `bob 30 R${at}`,
    ]);
    expect(resolve(["R0 100 T", ...ring.flat()]).owners).toMatchObject([
      { name: "bob", percent: "75", beneficial: true },
      { name: "ann", percent: "25", beneficial: false },
    ]);
  },
);

describe("against brute force", () => {
  const COMPANIES = ["T", "A", "B", "C", "D"];
  const PEOPLE = ["ann", "bob", "cy"];

  /** Each company's holders, in hundredths of a percent. `mayHold` leaves out some pairs. */
  const structures = (mayHold) =>
    fc
      .tuple(
        ...COMPANIES.map(() =>
          fc.uniqueArray(
            fc.tuple(
              fc.constantFrom(...COMPANIES, ...PEOPLE),
              fc.oneof(fc.integer({ min: 1, max: 7000 }), fc.constantFrom(2500, 5000, 10_000)),
            ),
            { selector: ([id]) => id, maxLength: 5 },
          ),
        ),
      )
      .map((holders) =>
        COMPANIES.flatMap((owned, index) => {
          let left = 10_000;
          return holders[index].flatMap(([ownerId, wanted]) => {
            const taken = mayHold(ownerId, owned) ? Math.min(wanted, left) : 0;
            left -= taken;
            return taken > 0 ? [{ ownerId, owned, share: new Decimal(taken).div(10_000) }] : [];
          });
        }),
      );
  const resolved = (stakes) =>
    resolve(stakes.map(({ ownerId, owned, share }) => `${ownerId} ${share.times(100).toFixed()} ${owned}`));

  function overEveryRoute(stakes, id) {
    if (id === "T") return new Decimal(1);
    const own = stakes.filter(({ ownerId }) => ownerId === id);
    return Decimal.sum(0, ...own.map(({ owned, share }) => share.times(overEveryRoute(stakes, owned))));
  }

  function commanded(stakes, person) {
    let group = [person];
    const heldIn = (company) =>
      Decimal.sum(
        0,
        ...stakes
          .filter(({ ownerId, owned }) => owned === company && group.includes(ownerId))
          .map(({ share }) => share),
      );
    for (const _round of COMPANIES)
      group = [person, ...COMPANIES.filter((company) => heldIn(company).gt(0.5))];
    return heldIn("T");
  }

  /** Sums the routes of up to 2^40 steps, by doubling their length. */
  function overLongRoutes(stakes) {
    const ids = [...COMPANIES, ...PEOPLE];
    const dot = (row, column) => Decimal.sum(...row.map((value, at) => value.times(column[at])));
    let steps = ids.map((from) =>
      ids.map(
        (to) => stakes.find((each) => each.ownerId === from && each.owned === to)?.share ?? new Decimal(0),
      ),
    );
    let totals = ids.map((id) => new Decimal(id === "T" ? 1 : 0));
    for (let doubling = 0; doubling < 40; doubling++) {
      totals = totals.map((total, at) => total.plus(dot(steps[at], totals)));
      steps = steps.map((row) =>
        ids.map((_, to) =>
          dot(
            row,
            steps.map((each) => each[to]),
          ).toDecimalPlaces(50),
        ),
      );
    }
    return Object.fromEntries(ids.map((id, at) => [id, totals[at].times(100)]));
  }

  test("without loops, every digit and every verdict agree", () => {
    const upwards = (ownerId, owned) =>
      PEOPLE.includes(ownerId) || COMPANIES.indexOf(ownerId) > COMPANIES.indexOf(owned);
    fc.assert(
      fc.property(structures(upwards), (stakes) => {
        for (const { name, percent, beneficial } of resolved(stakes).owners) {
          const share = overEveryRoute(stakes, name);
          expect(percent).toBe(share.times(100).toFixed());
          expect(beneficial).toBe(share.gt(0.25) || commanded(stakes, name).gt(0.25));
        }
      }),
    );
  });

  test("with loops, a share is the limit of the sum, and the shares and the remainder make 100%", () => {
    fc.assert(
      fc.property(
        structures(() => true),
        (stakes) => {
          const { owners, unexplainedPercent } = resolved(stakes);
          const limits = overLongRoutes(stakes);
          for (const { name, percent, controlledPercent } of owners) {
            expect(limits[name].minus(percent).abs().toNumber()).toBeLessThan(1e-17);
            expect(controlledPercent).toBe(commanded(stakes, name).times(100).toFixed());
          }
          const total = Decimal.sum(unexplainedPercent, ...owners.map(({ percent }) => percent));
          expect(total.minus(100).abs().toNumber()).toBeLessThan(1e-17);
        },
      ),
      { numRuns: 60 },
    );
  });
});
