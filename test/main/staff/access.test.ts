import { expect, test } from "vitest";
import { createAudience } from "../../../src/main/staff/audience.ts";
import { deskEventSchema } from "../../../src/shared/contract/events.ts";
import { CONTRACT } from "../../../src/shared/contract/index.ts";
import { staffedDesk } from "./staffed.ts";

const NAMES = Object.keys(CONTRACT);
const ROLES = ["administrator", "operator", "compliance", "reviewer"];

/** Written from what each person's job is, not from the access table. The first line that fits counts. */
// biome-ignore format: a table reads best with one line for each rule
const EXPECTED = [
  [/^(workspace\.(state|open)|staff\.signIn|files\.release|providers\.\w+|addresses\.check)$/, [...ROLES, "nobody"]],
  [/^(staff\.(signOut|lock|touch|changePassword)|files\.\w+|jobs\.cancel|diagnostics\.\w+)$/, ROLES],
  [/^(staff\.\w+|settings\.change|backups\.(create|keep)|webhooks\.configure|connections\.(add|update|pause|remove|revoke))$/, ["administrator"]],
  [/^(workspace\.\w+|backups\.(restore|recover)|bundles\.(open|close)|orders\.note|history\.(save|remove)View|notices\.markDone|transfers\.declare)$/, ["administrator", "operator", "compliance"]],
  [/^(approvals\.(rules|list)|addressBook\.list|screening\.(show|open)|risk\.rules)$/, ROLES],
  [/^approvals\.setRules$/, ["administrator"]],
  [/^(approvals|addressBook)\.\w+$/, ["administrator", "operator", "compliance"]],
  [/^(screening\.decide|risk\.changeRules|lists\.(urls|download|remove))$/, ["administrator", "compliance"]],
  [/^(documents\.open|customers\.print)$/, ["administrator", "compliance", "reviewer"]],
  [/^(orders\.(get|list|board)|settings\.get|backups\.status|webhooks\.state|notices\.list|connections\.(list|compare|health|requests))$/, ROLES],
  [/^(audit|markets|portfolio|activity|backOffice|settlement|staking|savings)\.\w+$/, ROLES],
  [/^(history\.(export|choices|views|report|print\w+)|practice\.sampleAddress|tax\.rules|accountReports\.(types|list))$/, ROLES],
  [/^(transfers\.(networks|vasps|addressBook|list)|lists\.(show|screenTable|comparePairs)|onboarding\.list|ownership\.(get|resolveTable))$/, ROLES],
  [/^(customers\.(get|list|counts|timeline|expiries)|parties\.(get|search|duplicates|lookalikes|links))$/, ROLES],
  [/^((orders|quotes|assets|practice|reconciliation|transfers|accountReports)\.\w+|connections\.check|history\.(previewImport|import))$/, ["administrator", "operator"]],
  [/^((customers|parties|roles|holdings|documents|ownership|onboarding)\.\w+|lists\.load|bundles\.create|tax\.setEligibility)$/, ["administrator", "compliance"]],
];

/** Text is no call's input, so a call that is let in stops at its parser and does nothing. */
async function admitted(desk, refusalCode) {
  const answers = await Promise.all(NAMES.map((name) => desk.dispatch(name, "no input")));
  expect(new Set(answers.map(({ error }) => error.code))).toEqual(
    new Set(["invalid_input", refusalCode].filter(Boolean)),
  );
  return NAMES.filter((_, index) => answers[index].error.code === "invalid_input");
}

test("every call admits the roles whose job it is, and before it reads its input", async () => {
  const { desk, call, signIn } = await staffedDesk(ROLES.slice(1));
  const callsOf = { administrator: await admitted(desk, null) };
  for (const role of ROLES.slice(1)) {
    await signIn(role);
    callsOf[role] = await admitted(desk, "forbidden");
  }
  await call("staff.lock");
  const whileLocked = await admitted(desk, "sign_in_required");
  await signIn("reviewer");
  await call("staff.signOut");
  callsOf.nobody = await admitted(desk, "sign_in_required");
  expect(whileLocked).toEqual(callsOf.nobody);

  for (const name of NAMES) {
    const callers = Object.keys(callsOf).filter((who) => callsOf[who].includes(name));
    const [, expected] = EXPECTED.find(([pattern]) => pattern.test(name)) ?? [];
    if (expected) expect.soft(callers, name).toEqual(expected);
    else expect.soft(callers, name).not.toContain("nobody");
  }
});

test("live updates reach only those who may hear them, and a locked console only that a person is needed", () => {
  const types = deskEventSchema.options.map(({ shape }) => shape.type.value);
  const heardBy = (seat) => {
    const heard = [];
    const emit = createAudience(
      () => ({}),
      () => seat,
      (event) => heard.push(event),
    );
    for (const type of types) emit({ type, title: "Order 17" });
    return heard;
  };
  const missedBy = (seat) => types.filter((type) => !heardBy(seat).some((event) => event.type === type));
  const as = (role) => ({ phase: "taken", person: { role } });

  expect(missedBy({ phase: "free" })).toEqual([]);
  expect(missedBy(as("administrator"))).toEqual([]);
  expect(missedBy(as("operator"))).toEqual(["staff.changed"]);
  for (const role of ["compliance", "reviewer"])
    expect(missedBy(as(role))).toEqual(["staff.changed", "comparison.changed"]);
  for (const phase of ["locked", "vacant"]) {
    const heard = heardBy({ phase });
    expect(heard.map(({ type }) => type)).toEqual([
      "workspace.changed",
      "notice",
      "link.changed",
      "navigate",
      "menu",
    ]);
    expect(heard[1]).toEqual({
      type: "notice",
      title: "Something needs a person",
      body: "Sign in to Bureau to see what.",
      route: "/",
    });
  }
});

test("what a workspace says while it opens waits until it is known who may hear it", () => {
  for (const [phase, title] of [
    ["free", "Order 17"],
    ["vacant", "Something needs a person"],
  ]) {
    const heard = [];
    let context = null;
    const emit = createAudience(
      () => context,
      () => ({ phase }),
      (event) => heard.push(event),
    );
    emit({ type: "notice", title: "Order 17" });
    expect(heard).toEqual([]);
    context = {};
    emit({ type: "workspace.changed" });
    expect(heard[0].title).toBe(title);
  }
});
