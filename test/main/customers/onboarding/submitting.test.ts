import { expect, test } from "vitest";
import { ProviderError } from "../../../../src/main/providers/errors.ts";
import { SAMPLE_FORM } from "../../../support/registrar.ts";
import { loseReplyTo, lostReply, office, outage } from "./office.ts";

const states = ({ submission }) => submission.steps.map(({ state }) => state);
const keys = ({ things }) => things.map(({ key }) => key);

test("a missing fact is listed with its field, and nothing can be submitted", async () => {
  const { ask, call, id, remote } = await office();
  const { plan } = await ask("prepare");
  await call("parties.patch", { id, fields: { email: "" } });
  expect(await ask("prepare")).toMatchObject({
    plan: null,
    checklist: [{ ref: { partyId: id, path: "email" } }],
  });
  await expect(ask("submit", plan)).rejects.toThrow("reg needs more first. Give an e-mail.");
  expect(remote.requests).toEqual([]);
});

test("a dossier that changed after the review is not sent", async () => {
  const { ask, call, id, remote } = await office();
  const { plan } = await ask("prepare");
  await call("parties.patch", { id, fields: { legalName: "Other Ltd" } });
  await expect(ask("submit", plan)).rejects.toMatchObject({ code: "plan_changed" });
  expect(remote.requests).toEqual([]);
});

test("a double click submits once, and both clicks see the result", async () => {
  const { ask, remote } = await office();
  const { plan } = await ask("prepare");
  const both = await Promise.all([ask("submit", plan), ask("submit", plan)]);
  expect(both.map(states)).toEqual([
    ["done", "done"],
    ["done", "done"],
  ]);
  expect(remote.requests).toEqual(["run account", "run email", "read person"]);
});

test("later changes become deletes, updates and creates, and what cannot be changed is named", async () => {
  const { ask, call, id, submit, addDirector, remote } = await office();
  const [leaving, staying] = [await addDirector("Old"), await addDirector("Kept")];
  expect((await submit()).plan.steps).toEqual([]);
  await call("roles.remove", { companyId: id, partyId: leaving, kind: "director" });
  await call("parties.patch", { id: staying, fields: { lastName: "Married" } });
  await call("parties.patch", { id, fields: { email: "new@sample.example" } });
  await addDirector("New");
  const { plan } = await ask("prepare");
  expect(plan.steps).toMatchObject([
    { change: "delete", before: [{ value: "Old" }] },
    { change: "update", before: [{ value: "Kept" }], values: [{ value: "Married" }] },
    { change: "create" },
  ]);
  expect(plan.unsendable).toMatchObject([{ key: "email", change: "update" }]);
  await submit();
  expect(remote.things.map(({ payload }) => payload)).toEqual([
    "Sample Ltd",
    "desk@sample.example",
    "Married",
    "New",
  ]);
});

test("a refusal lands on its field, and the next submission sends only the rest", async () => {
  const { call, submit, addDirector, remote } = await office();
  const partyId = await addDirector("Refused");
  const refused = await submit();
  expect(states(refused)).toEqual(["done", "done", "refused"]);
  expect(refused.submission.findings).toEqual([{ message: "Not that.", ref: { partyId, path: "lastName" } }]);
  await call("parties.patch", { id: partyId, fields: { lastName: "Fine" } });
  expect(states(await submit())).toEqual(["done"]);
  expect(remote.things).toHaveLength(3);
});

test("a resumed submission sends what was reviewed, and the edit comes up as a difference", async () => {
  const { ask, call, id, submit, remote } = await office();
  remote.intercept = () => Promise.reject(outage());
  expect(states(await submit())).toEqual(["pending", "pending"]);
  await call("parties.patch", { id, fields: { legalName: "Other Ltd" } });
  await expect(ask("submit", { fingerprint: "any" })).rejects.toThrow("Resume it or stop it first.");
  remote.intercept = (_name, effect) => effect();
  expect((await ask("resume")).plan.steps).toMatchObject([{ change: "update" }]);
  expect(remote.things[0].payload).toBe("Sample Ltd");
});

test("a request that lands only after it was looked for is not taken for a refusal", async () => {
  const { ask, submit, remote } = await office();
  let late = null;
  remote.intercept = (name, effect) => {
    if (name !== "run email") return effect();
    if (late === null) {
      late = effect;
      throw lostReply();
    }
    late();
    throw new ProviderError("provider_refused", "It exists.", { mayHaveActed: false });
  };
  await submit();
  expect(states(await ask("resume"))).toEqual(["done", "found"]);
});

test("where the provider cannot tell whether a step arrived, only a person sends it again", async () => {
  const { ask, call, submit, remote } = await office();
  remote.canTell = false;
  loseReplyTo(remote, "run email");
  await submit();
  expect((await ask("resume", { sendAgain: true })).submission.state).toBe("undecided");
  await call("orders.sync");
  expect((await ask("resume")).submission.problem.message).toBe("It keeps no list.");
  await ask("stop");
  expect((await submit()).submission.state).toBe("undecided");
  expect(keys(remote)).toEqual(["account", "email"]);
  expect((await ask("resume", { sendAgain: true })).submission.state).toBe("done");
});

test("stopping first settles the step in doubt, so the next submission does not double it", async () => {
  const { ask, submit, remote } = await office();
  loseReplyTo(remote, "run account");
  await submit();
  remote.intercept = () => Promise.reject(outage());
  await expect(ask("stop")).rejects.toThrow("cannot stop until it is known");
  remote.intercept = (_name, effect) => effect();
  expect(states(await ask("stop"))).toEqual(["found", "pending"]);
  await submit();
  expect(keys(remote)).toEqual(["account", "email"]);
});

test("the timeline tells a long outage once, and holds no token", async () => {
  const { ask, call, submit, remote, timeline } = await office();
  remote.intercept = () => Promise.reject(outage());
  await submit();
  await ask("resume");
  await ask("resume");
  remote.intercept = (_name, effect) => effect();
  const account = await ask("resume");
  const entries = await timeline();
  expect(entries.map(({ action }) => action).filter((action) => action.startsWith("submission."))).toEqual(
    ["started", "interrupted", "step", "step", "done"].map((word) => `submission.${word}`),
  );
  expect(JSON.stringify([entries, account])).not.toContain("token-of");
  expect(await call("audit.verify")).toMatchObject({ ok: true });
});

test("forms ask follow-ups only when they apply, never what is known, and record who accepted", async () => {
  const { ask, submit, remote } = await office();
  remote.forms = [SAMPLE_FORM];
  const open = ({ checklist }) => checklist.map(({ question }) => question.questionId);
  const answer = (answers) => ask("answer", { formId: "aml", answers });
  expect(open(await ask("prepare"))).toEqual(["terms", "source"]);
  await expect(answer({ source: ["lottery"] })).rejects.toMatchObject({ field: "source" });
  await expect(answer({ pep: ["yes"] })).rejects.toMatchObject({ field: "pep" });
  expect(open(await answer({ terms: ["accepted"], source: ["other"] }))).toEqual(["detail"]);
  await answer({ detail: ["A gift"] });
  const { acceptances } = await answer({ source: ["salary"] });
  expect(acceptances).toEqual([
    expect.objectContaining({
      label: "Terms, version 1",
      by: expect.stringMatching(/./),
      at: expect.any(String),
    }),
  ]);
  await submit();
  expect(remote.things.at(-1).payload).toEqual({ terms: ["accepted"], source: ["salary"], pep: ["no"] });
});

test("terms that changed after the review must be accepted before anything is sent", async () => {
  const { ask, remote } = await office();
  const { plan } = await ask("prepare");
  remote.forms = [
    { id: "terms", title: "Terms", questions: [{ id: "2", kind: "accept", label: "Version 2" }] },
  ];
  await expect(ask("submit", plan)).rejects.toThrow("Not accepted yet: Version 2");
  expect(remote.requests).toEqual([]);
});
