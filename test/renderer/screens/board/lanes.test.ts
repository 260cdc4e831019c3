import fc from "fast-check";
import { expect, test } from "vitest";
import { matching, withChanges } from "../../../../src/renderer/screens/board/lanes.ts";
import { orderStatusSchema } from "../../../../src/shared/orders.ts";

const minute = (count) => new Date(Date.UTC(2026, 0, 1, 0, count)).toISOString();
const stuckSince = (count) => [
  { reason: "stuck", message: "", next: "", since: minute(count), dismissible: true },
];
const idsOf = (orders) => orders.map(({ order }) => order.id);

function order(id, changes = {}) {
  return {
    id,
    kind: "exchange",
    customer: null,
    connection: "ff",
    providerOrderId: null,
    reference: null,
    status: "awaiting_deposit",
    createdAt: minute(0),
    statusSince: minute(0),
    send: { asset: "BTC", amount: "0.5" },
    receive: { asset: "USDT:TRX", amount: "11062.065" },
    deposit: { address: null },
    payout: { address: null },
    attention: [],
    ...changes,
  };
}

test("what needs a person comes first, oldest first, and then the newest of what is in flight and what ended", () => {
  const board = withChanges(
    [],
    [
      order("ended earlier", { status: "expired", statusSince: minute(1) }),
      order("older", { createdAt: minute(1) }),
      order("waited briefly", { attention: stuckSince(9) }),
      order("ended later", { status: "completed", statusSince: minute(2) }),
      order("newer", { createdAt: minute(2) }),
      order("failed, and waited long", {
        status: "failed",
        attention: [...stuckSince(30), ...stuckSince(3)],
      }),
    ],
  );
  expect(idsOf(board)).toEqual([
    "failed, and waited long",
    "waited briefly",
    "newer",
    "older",
    "ended later",
    "ended earlier",
  ]);
});

test("a savings plan leaves the board once it runs, and comes back when it needs a person", () => {
  const running = withChanges(withChanges([], [order("plan", { status: "placing" })]), [
    order("plan", { status: "active" }),
  ]);
  expect(running).toEqual([]);
  expect(
    idsOf(withChanges(running, [order("plan", { status: "active", attention: stuckSince(1) })])),
  ).toEqual(["plan"]);
});

test("a board that is open all day keeps only the last orders that ended, and drops no other", () => {
  const ended = Array.from({ length: 200 }, (_, index) =>
    order(`ended ${index}`, { status: "completed", statusSince: minute(index) }),
  );
  const ids = idsOf(
    withChanges(
      [],
      [...ended, order("open"), order("failed", { status: "failed", attention: stuckSince(0) })],
    ),
  );
  expect(ids).toHaveLength(52);
  expect(ids.slice(0, 3)).toEqual(["failed", "open", "ended 199"]);
});

test("changes that come one by one give the board that a fresh load would", () => {
  const change = fc
    .tuple(fc.nat(9), fc.constantFrom(...orderStatusSchema.options), fc.nat(3), fc.boolean())
    .map(([id, status, at, stuck]) =>
      order(`${id}`, { status, statusSince: minute(at), attention: stuck ? stuckSince(at) : [] }),
    );
  fc.assert(
    fc.property(fc.array(change, { maxLength: 40 }), (changes) => {
      const latest = changes.filter((each) => changes.findLast(({ id }) => id === each.id) === each);
      expect(changes.reduce((board, each) => withChanges(board, [each]), [])).toEqual(
        withChanges([], latest),
      );
    }),
  );
});

test.each([
  [{ text: " INVOICE  tron " }, ["a"]],
  [{ text: "bc1qexample" }, ["b"]],
  [{ text: "null" }, []],
  [{ text: ".*" }, []],
  [{ status: "sending" }, ["b"]],
  [{ connection: "ff", status: "sending" }, []],
])("the filter %j leaves %j", (filter, ids) => {
  const board = withChanges(
    [],
    [
      order("a", { reference: "Invoice 7" }),
      order("b", { connection: "other", status: "sending", deposit: { address: "bc1qExample" } }),
    ],
  );
  expect(idsOf(matching(board, { text: "", status: null, connection: null, ...filter }))).toEqual(ids);
});
