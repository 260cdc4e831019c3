// SWEEP=PATTERN visits only the entries whose names match. SWEEP_PICTURES=FOLDER saves a screenshot of each check.
import { expect, test } from "./fixtures.ts";
import { sweep } from "./screens/checks.ts";
import { COMPLIANCE } from "./screens/compliance.ts";
import { OPERATOR } from "./screens/operator.ts";
import { EMPTY, REVIEWER } from "./screens/reviewer.ts";

const LISTS = { operator: OPERATOR, compliance: COMPLIANCE, reviewer: REVIEWER, newcomer: EMPTY };
const SWEEP_TIMEOUT_MS = 900_000;
const wanted = new RegExp(process.env.SWEEP ?? "", "i");

for (const [user, list] of Object.entries(LISTS)) {
  const entries = list.filter(({ name }) => wanted.test(name));
  if (entries.length === 0) continue;
  const asUser = test.extend({ workspace: list === EMPTY ? "live" : "practice" });
  asUser(
    `${user}: every screen is accessible, holds together, and says when it waits or fails`,
    async ({ page, desk }) => {
      test.setTimeout(SWEEP_TIMEOUT_MS);
      expect(await sweep({ page, desk }, entries, process.env.SWEEP_PICTURES)).toEqual([]);
    },
  );
}

if (!process.env.SWEEP) {
  test.extend({ workspace: "practice" })(
    "the sweep finds each kind of fault that it looks for",
    async ({ page, desk }) => {
      // Styles are set by script, since the content policy takes none from markup.
      const plant = () => {
        const add = (tag, text, style, parent = document.querySelector("main [data-empty]")) => {
          const element = parent.appendChild(
            Object.assign(document.createElement(tag), { textContent: text }),
          );
          element.style.cssText = `flex: none; ${style}`;
          return element;
        };
        add("button", "", "width: 30px; height: 30px");
        add("p", "Black", "color: black");
        add("p", "Wide", "width: 800px; align-self: start");
        add("button", "Beyond", "margin-left: 90px", add("div", "", "width: 100px; overflow: hidden"));
        add("p", "Under", "margin: 0");
        add("p", "Over", "margin: -22px 0 0");
      };
      const callUnseen = async () => {
        const body = JSON.stringify({ name: "workspace.state", input: {} });
        await page.evaluate(
          (body) => addEventListener("hashchange", () => fetch("./call", { method: "POST", body })),
          body,
        );
        return "/elsewhere";
      };
      const faults = await sweep({ page, desk }, [
        { name: "planted", route: "/nowhere", open: () => page.evaluate(plant), shows: "Over" },
        { name: "silent", route: callUnseen, shows: "no screen", states: ["loading", "error"] },
      ]);
      for (const fault of [
        /planted \(light\): button-name/,
        /planted \(dark\): color-contrast.*Black/,
        /planted \(zoomed\): scrolls sideways, to reach <p> "Wide"/,
        /planted \(1280×720\): cut off: <button> "Beyond"/,
        /planted \(1280×720\): "(Under|Over)" overlaps "(Under|Over)"/,
        /silent \(loading\): it claims to be empty/,
        /silent \(error\): no notice offers "Try again"/,
      ])
        expect(faults).toContainEqual(expect.stringMatching(fault));
      expect(faults.join("\n")).not.toMatch(/\(light\): color-contrast|\(1280×720\): scrolls sideways/);
    },
  );
}
