import { expect, test } from "vitest";
import {
  changeCase,
  createCustomer,
  getCustomer,
  implyCaseState,
} from "../../../src/main/customers/cases.ts";
import { DAY_MS, MINUTE_MS } from "../../../src/shared/time.ts";
import { refusal } from "../../support/refusal.ts";
import { bareContext, complianceDesk } from "./desk.ts";

test("the queue counts each state, and lists the longest waiting first", async () => {
  const { call, customer, names, clock } = await complianceDesk();
  const [first, second] = [await customer("person", "First"), await customer("person", "Second")];
  await customer("person", "Third");
  await call("customers.changeCase", { id: second, state: "ready", assignee: "Mira" });
  clock.advance(MINUTE_MS);
  await call("customers.changeCase", { id: first, state: "ready" });
  expect(await names({ state: "ready" })).toEqual(["Second", "First"]);
  expect(await names({})).toEqual(["Third", "Second", "First"]);
  expect(await names({ assignee: "Mira" })).toEqual(["Second"]);
  expect(await call("customers.counts")).toMatchObject({
    counts: { draft: 1, ready: 2, approved: 0 },
    assignees: ["Mira"],
  });
});

test("paging gives every customer once, whatever the filter", async () => {
  const { call, customer } = await complianceDesk();
  for (const number of [1, 2, 3, 4, 5]) await customer("company", `Works ${number}`);
  for (const filter of [{}, { state: "draft" }, { search: "works" }, { search: "w", state: "draft" }]) {
    const seen = [];
    let cursor: string | undefined;
    do {
      const page = await call("customers.list", { ...filter, limit: 2, cursor });
      seen.push(...page.customers.map(({ name }) => name.at(-1)));
      cursor = page.next ?? undefined;
    } while (cursor);
    expect(seen.sort().join("")).toBe("12345");
  }
  await expect(call("customers.list", { cursor: "nonsense" })).rejects.toThrow(/not a cursor/);
});

test("search finds parts in any order and script, and takes no text for syntax", async () => {
  const { call, customer, names } = await complianceDesk();
  const id = await customer("person", "Zoë O'Neill", { email: "zoe@example.com", phone: "+43 664 1234567" });
  await customer("person", "Иван Петров");
  await customer("person", "Li Wu");
  for (const search of ["oneill ZOE", "o’neill", "6641234", "zoe@exam", id.toLowerCase()]) {
    expect(await names({ search })).toEqual(["Zoë O'Neill"]);
  }
  for (const search of ["petrov", "ПЕТР"]) expect(await names({ search })).toEqual(["Иван Петров"]);
  expect(await names({ search: "wu li" })).toEqual(["Li Wu"]);
  for (const search of ['"', "%", "zoe OR petrov", "text:*"]) expect(await names({ search })).toEqual([]);
  await call("parties.patch", { id, fields: { lastName: "Byrne" } });
  expect([await names({ search: "neill" }), await names({ search: "byrne" })]).toEqual([[], ["Zoë Byrne"]]);
});

test("a change to a case is saved whole or not at all", async () => {
  const { call, customer } = await complianceDesk();
  const id = await customer("person", "Anna Sample");
  const change = (more) => call("customers.changeCase", { id, ...more });
  await expect(change({ state: "rejected" })).rejects.toThrow(refusal("invalid_input", /Say why/));
  await expect(change({ state: "ready", reviewOn: "soon" })).rejects.toThrow(/year-month-day/);
  expect((await call("customers.counts")).counts).toMatchObject({ draft: 1, ready: 0 });
});

test("a review comes up by itself on its day, once, and approving sets the next", async () => {
  const { call, customer, clock, events, names } = await complianceDesk();
  const id = await customer("person", "Anna Sample");
  expect((await call("customers.changeCase", { id, state: "approved" })).reviewOn).toBe("2027-01-01");
  for (const [days, due] of [
    [364, []],
    [1, ["Anna Sample"]],
    [1, ["Anna Sample"]],
  ]) {
    clock.advance(days * DAY_MS);
    await call("orders.sync");
    expect(await names({ state: "review_due" })).toEqual(due);
  }
  expect(events.filter(({ type }) => type === "notice")).toMatchObject([{ route: `/customers/${id}` }]);
  expect((await call("customers.changeCase", { id, state: "approved" })).reviewOn).toBe("2028-01-02");
});

test("an owner's expiring passport brings up the company, before it expires and again after", async () => {
  const { call, customer, party, hold, clock } = await complianceDesk();
  const [id, holding] = [await customer("company", "Works"), await party("company", "Holding")];
  await hold(holding, id, "100");
  await hold(await party("person", "Olga Owner", { "identity.expiresOn": "2026-03-01" }), holding, "100");
  const reasonAfter = async (days) => {
    await call("customers.changeCase", { id, state: "approved" });
    clock.advance(days * DAY_MS);
    await call("orders.sync");
    return (await call("customers.get", { id })).case.reason;
  };
  expect(await reasonAfter(28)).toBe(null);
  expect(await reasonAfter(1)).toBe("Identity document of Olga Owner: expires on 2026-03-01.");
  expect(await reasonAfter(30)).toBe(null);
  expect(await reasonAfter(1)).toBe("Identity document of Olga Owner: expired on 2026-03-01.");
  expect((await call("customers.expiries")).expiries).toMatchObject([
    { party: { name: "Olga Owner" }, hasExpired: true, customers: [{ id }] },
  ]);
});

test("an expiry date that is mistyped stays watched, and one that is cleared does not", async () => {
  const { call, customer } = await complianceDesk();
  const id = await customer("person", "Olga Owner");
  const watchedAfter = async (typed) => {
    await call("parties.patch", { id, fields: { "identity.expiresOn": typed } });
    return (await call("customers.expiries")).expiries.map(({ expiresOn }) => expiresOn);
  };
  expect(await watchedAfter("2020-03-01")).toEqual(["2020-03-01"]);
  expect(await watchedAfter("2020-03-01u")).toEqual(["2020-03-01"]);
  expect(await watchedAfter("")).toEqual([]);
});

test.each([
  ["moves a case", ["provider waiting_provider", "provider approved"], "approved"],
  [
    "with no news leaves a person's choice",
    ["provider approved", "desk waiting_customer", "provider approved"],
    "waiting_customer",
  ],
  ["does not lift the desk's rejection", ["desk rejected", "provider approved"], "rejected"],
  [
    "does not lift it after rejecting too",
    ["provider rejected", "desk ready", "desk rejected", "provider approved"],
    "rejected",
  ],
  ["lifts its own rejection", ["provider rejected", "provider approved"], "approved"],
  ["does not end a due review", ["desk review_due", "provider approved"], "review_due"],
])("a provider's state %s", (_promise, moves, expected) => {
  const context = bareContext();
  const { id } = createCustomer(context, { kind: "person", name: "Anna Sample" });
  for (const [who, state] of moves.map((move) => move.split(" "))) {
    if (who === "desk") changeCase(context, { id, state, reason: "A reason." });
    else implyCaseState(context, id, state);
  }
  expect(getCustomer(context.db, id).case.state).toBe(expected);
});
