import { expect, test } from "vitest";
import { ACTIONS, CUSTOMER_TABS, TABS } from "../../../src/renderer/shell/palette/commands.ts";
import { matching } from "../../../src/renderer/shell/palette/matching.ts";

const COMMANDS = [...TABS, ...ACTIONS, ...CUSTOMER_TABS];

test.each([
  ["log audit verify", "Verify the audit log"],
  ["BACK UP", "Back up now"],
  ["download csv", "Export orders"],
  ["new connection", "Add a connection"],
  ["refresh the sanctions", "Update the sanctions lists"],
  ["addr b", "Address book"],
  ["ubo", "Ownership"],
  ["audit", "Audit"],
])("the palette answers %j with %j first", (typed, title) => {
  expect(matching(COMMANDS, typed)[0].title).toBe(title);
});

test("every command is the first answer to its own title", () => {
  for (const { title } of COMMANDS) expect(matching(COMMANDS, title)[0].title).toBe(title);
});

test.each(["B-CAQM0-00BXW", "export giraffes", "→", "Іван"])(
  "%j leaves the palette to orders and customers",
  (typed) => {
    expect(matching(COMMANDS, typed)).toEqual([]);
  },
);
