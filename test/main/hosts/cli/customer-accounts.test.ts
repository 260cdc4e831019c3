import { expect, test } from "vitest";
import { bureauJson } from "../../../support/command.ts";
import { BUREAU_WITH_REGISTRAR, SAMPLE_FORM } from "../../../support/registrar.ts";
import { office } from "../../customers/onboarding/office.ts";

test("a script links an account, reviews a plan and submits just that plan", async () => {
  const { ask, desk, folder, id, remote } = await office();
  remote.forms = [SAMPLE_FORM];
  await ask("prepare");
  await ask("answer", { formId: "aml", answers: { terms: ["accepted"], source: ["salary"] } });
  await desk.close();
  const env = { REGISTRAR_HOLDS: JSON.stringify([{ key: "account", id: "x7" }]) };
  const customer = (args, input = "") =>
    bureauJson(["customer", ...args], { data: folder, env, input, program: BUREAU_WITH_REGISTRAR });

  expect(await customer(["link", id, "reg"])).toMatchObject({
    status: 1,
    json: { error: { code: "invalid_input" } },
  });
  const linked = await customer(["link", id, "reg"], '{"token": "token-of-x7"}');
  expect(linked).toMatchObject({ status: 0, json: { id, remoteId: "x7" } });
  expect(linked.stdout + linked.stderr).not.toContain("token-of");

  const review = (await customer(["submit", id, "reg"])).json;
  expect(review.submission).toBeNull();
  expect((await customer(["submit", id, "reg", "--plan", review.plan.fingerprint])).status).toBe(0);
  expect((await customer(["status", id])).json.accounts).toMatchObject([{ submission: { state: "done" } }]);
}, 60_000);
