import { expect, test } from "vitest";
import { SAMPLE_USER_IDS } from "../../../../src/main/practice/simulators/bitpanda/spec.ts";
import { BUSINESSES, MEMBER_AREAS } from "../../../../src/main/providers/bitpanda/endpoints/businesses.ts";
import { FILES } from "../../../../src/main/providers/bitpanda/endpoints/files.ts";
import { OAUTH } from "../../../../src/main/providers/bitpanda/endpoints/oauth.ts";
import { QUESTIONNAIRES } from "../../../../src/main/providers/bitpanda/endpoints/questionnaires.ts";
import { USERS } from "../../../../src/main/providers/bitpanda/endpoints/users.ts";
import { MINUTE_MS } from "../../../../src/shared/time.ts";
import {
  addSampleCompany,
  addSampleDocument,
  addSamplePerson,
  answerOpenQuestions,
  HELD_OF_COMPANY,
  HELD_OF_PERSON,
  samplePdf,
} from "../../../support/bitpanda-dossiers.ts";
import { bitpandaDesk } from "./desk.ts";

const addCompany = async (call) => (await addSampleCompany(call)).id;
const refusal = (status, title) => Response.json({ errors: [{ code: "sample", title }] }, { status });
const isTo = (request, method, ending) =>
  request.method === method && new URL(request.url).pathname.endsWith(ending);

/** Each request that acts is cut off once before it arrives, and once after. */
function cutEveryStep(line) {
  const tries = new Map();
  line.carry = async (request, deliver) => {
    if (request.method === "GET" || request.url.includes("oauth")) return deliver();
    const key = `${request.method} ${request.url} ${await request.text()}`;
    tries.set(key, (tries.get(key) ?? 0) + 1);
    if (tries.get(key) > 2) return deliver();
    if (tries.get(key) === 2) await deliver();
    throw new TypeError("fetch failed");
  };
  return tries;
}

async function seeThrough({ ask, submit }, id) {
  let view = await submit(id);
  for (let turn = 0; turn < 60 && view.submission.state !== "done"; turn++) {
    const { state, steps } = view.submission;
    // Only of an upload can Bitpanda not tell whether it arrived.
    if (state === "undecided") expect(steps.find((step) => step.state === "started").key).toMatch(/^file\//);
    else expect(view.submission).toMatchObject({ state: "interrupted" });
    view = await ask("resume", id, { sendAgain: state === "undecided" });
  }
  expect(view.submission.state).toBe("done");
}

test.each([
  ["a person", addSamplePerson, HELD_OF_PERSON, 5],
  ["a company with two layers of holdings", addCompany, HELD_OF_COMPANY, 12],
])(
  "%s, cut off before and after every step, is approved with nothing doubled",
  async (_, add, held, requests) => {
    const desk = await bitpandaDesk();
    const id = await add(desk.call);
    const tries = cutEveryStep(desk.line);
    await seeThrough(desk, id);
    expect([...tries.values()].filter((count) => count >= 2)).toHaveLength(requests);
    expect(desk.held()).toMatchObject(held);
    desk.clock.advance(MINUTE_MS);
    expect(await desk.ask("refresh", id)).toMatchObject({
      standing: { state: "approved" },
      plan: { steps: [], unsendable: [] },
    });
  },
);

test("shares go as fractions, and a later change as updates and deletes that survive faults too", async () => {
  const desk = await bitpandaDesk();
  const { call, sent } = desk;
  const { id, ada, cy, lower } = await addSampleCompany(call);
  await desk.submit(id);
  expect(sent("POST", /shareholders/)).toMatchObject([
    { legal_name: "Ada Sample", person_type: "natural_person", direct_ownership_percentage: 0.3 },
    { person_type: "legal_person", birth_date: "2015-06-01", direct_ownership_percentage: 0.7 },
  ]);
  expect(sent("POST", /beneficial/).map((owner) => [owner.first_name, owner.ownership_percentage])).toEqual([
    ["Ben", 0.56],
    ["Ada", 0.3],
  ]);

  await call("holdings.set", { ownerId: lower, ownedId: id, percent: "20" });
  await call("holdings.set", { ownerId: ada, ownedId: id, percent: "80" });
  await call("roles.remove", { companyId: id, partyId: cy, kind: "contact" });
  await call("parties.patch", { id, fields: { website: "", accountPurpose: "Payroll" } });
  cutEveryStep(desk.line);
  await seeThrough(desk, id);
  expect(sent("PATCH", /businesses\/[^/]+$/).at(-1)).toEqual({ website: null, account_purpose: "Payroll" });
  expect(desk.held()).toMatchObject({ ...HELD_OF_COMPANY, "beneficial-owners": 1, individuals: 0 });
});

test("the dossier answers what it can, and a new verification keeps the files added since", async () => {
  const { call, ask, submit, sent, held } = await bitpandaDesk();
  const id = await addSamplePerson(call);
  const { forms } = await ask("prepare", id);
  const known = forms.flatMap(({ questions }) => questions).filter((question) => question.known);
  expect(
    known.map(({ known, choices }) => choices.find(({ value }) => value === known.values[0]).label),
  ).toEqual(["Savings", "EUR 10,001 to 100,000", "No", "No", "No"]);
  await submit(id);
  await call("parties.patch", { id, fields: { "address.city": "Linz" } });
  await ask("answer", id, { formId: "fatca", answers: { 33: ["3302"] } });
  const { plan } = await submit(id);
  expect(Object.keys(sent("PATCH", /users/)[0])).toEqual(["verification"]);
  expect(held()).toMatchObject({ ...HELD_OF_PERSON, uploads: 3 });
  expect(plan.unsendable.map(({ key }) => key)).toEqual(["fatca"]);
});

test("the checklist names each rule that is broken, at its field", async () => {
  const { call } = await bitpandaDesk();
  const broken = {
    firstName: "Zoë 2",
    phone: "12",
    "tax.0.number": "ABC",
    birthDate: "2008-01-02",
    birthPlace: "",
    "identity.expiresOn": "2025-12-31",
  };
  const id = await addSamplePerson(call, broken);
  await addSampleDocument(call, id, "other", "ab");
  const { checklist, plan } = await answerOpenQuestions(call, id);
  expect(checklist.map(({ ref }) => ref.path)).toEqual([...Object.keys(broken), "documents"]);
  expect(plan).toBeNull();
});

test.each([
  ["/users", addSamplePerson, "The verification.address.zip_code field is invalid.", "address.postalCode"],
  ["/users", addSamplePerson, "The selected country of residence is not served.", "address.country"],
  ["/users", addSamplePerson, "The country is not served.", "citizenship"],
  ["/users", addSamplePerson, "Something went wrong.", undefined],
  ["/beneficial-owners", addCompany, "The ownership percentage is invalid.", "holdings"],
])("a refusal at %s lands on its field (%#)", async (ending, add, title, path) => {
  const { call, submit, line } = await bitpandaDesk();
  const id = await add(call);
  line.carry = (request, deliver) =>
    isTo(request, "POST", ending) ? Promise.resolve(refusal(422, title)) : deliver();
  const { state, findings } = (await submit(id)).submission;
  expect([state, findings.map(({ ref }) => ref?.path)]).toEqual(["refused", [path]]);
  expect(findings[0].message).toContain(title);
});

test("someone else's user with the same e-mail address is neither doubled nor taken over", async () => {
  const { call, submit, held } = await bitpandaDesk();
  const { submission, remoteId } = await submit(
    await addSamplePerson(call, { email: "sample.user1@example.com" }),
  );
  expect(submission).toMatchObject({ state: "refused", findings: [{ ref: { path: "email" } }] });
  expect([remoteId, held().users]).toEqual([null, 0]);
});

test("a link needs no more of Bitpanda than that the user exists", async () => {
  const { call, ask, line } = await bitpandaDesk();
  const add = async (kind) => (await call("customers.create", { kind, name: "Sample Customer" })).id;
  const link = async (kind, userId) => ask("link", await add(kind), { input: { userId } });
  await expect(link("person", "nobody")).rejects.toMatchObject({ code: "not_found", field: "userId" });
  await expect(link("company", SAMPLE_USER_IDS[0])).rejects.toThrow(/private person/);
  expect((await link("person", SAMPLE_USER_IDS[0])).standing.state).toBe("approved");
  line.carry = async () => Response.json({ data: {} });
  const { remoteId, checklist } = await link("company", "bare");
  expect([remoteId, checklist[0].message]).toEqual(["bare", expect.stringContaining("business ID")]);
});

test("a company that Bitpanda holds already is brought up to date, not made again", async () => {
  const { call, ask, submit, held } = await bitpandaDesk();
  const { remoteId } = await submit(await addCompany(call));
  const { settings } = (await call("connections.list")).connections[0];
  const input = { provider: "bitpanda", ...settings, clientSecret: "practice-secret-bitpanda" };
  const second = { connection: (await call("connections.add", { name: "Second", input })).name };
  const id = await addCompany(call);
  await ask("link", id, { ...second, input: { userId: remoteId } });
  const { plan } = await answerOpenQuestions(call, id, "Second");
  expect((await ask("submit", id, { ...second, fingerprint: plan.fingerprint })).submission.state).toBe(
    "done",
  );
  expect(held()).toMatchObject({ ...HELD_OF_COMPANY, files: 4 });
});

function fieldsOf(value, path = []) {
  if (value === null || typeof value !== "object" || path[0] === "dac8") return [path.join(".")];
  return Object.entries(value).flatMap(([name, inner]) =>
    fieldsOf(inner, Array.isArray(value) ? path : [...path, name]),
  );
}

test("every endpoint is reached by a feature, and is sent only what it declares", async () => {
  const { call, ask, submit, clock, heard } = await bitpandaDesk();
  const act = (id, actionId, more = {}) => ask("act", id, { actionId, confirmed: true, ...more });
  expect((await call("connections.check", { name: "Bitpanda" })).ok).toBe(true);

  const person = await addSamplePerson(call, { "address.country": "GB", "tax.0.number": "" });
  await submit(person);
  await call("parties.patch", { id: person, fields: { lastName: "Example" } });
  await submit(person);
  clock.advance(MINUTE_MS);
  expect((await act(person, "accepted_terms")).facts).toHaveLength(2);
  expect((await act(person, "legal_documents")).links).toHaveLength(1);
  await act(person, "final_check");
  for (const actionId of ["offboard", "inactivate"]) {
    const input = { reason: "other" };
    await expect(ask("act", person, { actionId, input })).rejects.toThrow(/Confirm it first/);
    await act(person, actionId, { input });
  }
  expect((await ask("refresh", person)).standing.state).toBe("closed");

  const { id, ada, ben, cy, lower } = await addSampleCompany(call);
  const { lists } = (await submit(id)).standing;
  for (const { items } of lists) {
    const [{ id: itemId, actions, title }] = items;
    expect((await act(id, actions[0].id, { itemId })).facts[0].value).toBe(title);
  }
  const [extract, passport] = lists.at(-1).items;
  const { file } = await act(id, "download", { itemId: extract.id });
  expect((await call("files.read", { id: file.id, offset: 0 })).base64).toBe(
    samplePdf(extract.title).toString("base64"),
  );
  await expect(act(id, "download", { itemId: passport.id })).rejects.toThrow(/personal data/);

  for (const each of [ada, cy]) await call("parties.patch", { id: each, fields: { lastName: "Example" } });
  await call("parties.patch", { id, fields: { tradingName: "Sample" } });
  await submit(id);
  for (const kind of ["director", "authorised"]) {
    await call("roles.set", { companyId: id, partyId: ben, kind });
    await call("roles.remove", { companyId: id, partyId: ada, kind });
  }
  await call("roles.remove", { companyId: id, partyId: cy, kind: "contact" });
  await call("holdings.remove", { ownerId: ada, ownedId: id });
  await call("holdings.set", { ownerId: lower, ownedId: id, percent: "100" });
  expect((await submit(id)).submission.state).toBe("done");
  await call("connections.revoke", { name: "Bitpanda" });

  const endpoints = [OAUTH, QUESTIONNAIRES, USERS, FILES, BUSINESSES, ...MEMBER_AREAS].flatMap(Object.values);
  const requestsTo = ({ method, path }) =>
    heard.filter(
      (each) =>
        each.method === method &&
        new RegExp(`${path.replace(/\{.+?\}/g, "[^/]+")}$`).test(new URL(each.url).pathname),
    );
  // The lists serve the looks, which the tests of faults and of linking reach.
  const looks = [BUSINESSES.list, ...MEMBER_AREAS.map(({ list }) => list)];
  expect(endpoints.filter((endpoint) => requestsTo(endpoint).length === 0)).toEqual(looks);
  for (const endpoint of endpoints.filter(({ multipart }) => !multipart)) {
    for (const { url, body } of requestsTo(endpoint)) {
      expect(endpoint.query ?? []).toEqual(expect.arrayContaining([...new URL(url).searchParams.keys()]));
      expect(endpoint.body ?? []).toEqual(
        expect.arrayContaining(fieldsOf(JSON.parse(body.toString() || "{}"))),
      );
    }
  }
});

test("any host under bitpanda.com is Bitpanda's own, and a look-alike is not", async () => {
  const { call } = await bitpandaDesk();
  const input = { provider: "bitpanda", clientId: "partner", clientSecret: "secret12345" };
  // Adding a connection calls no provider.
  const add = (host) =>
    call("connections.add", { name: host, input: { ...input, baseUrl: `https://${host}` } });
  expect((await add("sample.whitelabel.bitpanda.com")).simulated).toBe(false);
  for (const host of ["notbitpanda.com", "bitpanda.com.example"]) {
    await expect(add(host)).rejects.toMatchObject({ code: "unfamiliar_host" });
  }
});
