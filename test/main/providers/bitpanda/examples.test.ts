import { expect, test } from "vitest";
import { QUESTIONNAIRES } from "../../../../src/main/providers/bitpanda/endpoints/questionnaires.ts";
import { knownAnswer } from "../../../../src/main/providers/bitpanda/onboarding/known-answers.ts";
import { toQuestions, toWireAnswers } from "../../../../src/main/providers/bitpanda/onboarding/questions.ts";
import { readJsonObject } from "../../../../src/main/providers/json.ts";
import { validAnswers } from "../../../../src/shared/customers/questions.ts";
import { DAY_MS, MINUTE_MS } from "../../../../src/shared/time.ts";
import { addSampleCompany, addSamplePerson } from "../../../support/bitpanda-dossiers.ts";
import { manualClock } from "../../../support/clock.ts";
import { bitpandaDesk, startBitpanda } from "./desk.ts";

// The expected values are those of the vendor's examples.

const NOBODY = { id: "sample", facts: {} };

test("a dossier with the facts of the vendor's example of a user gives that request", async () => {
  const { call, ask, submit, sent, line } = await bitpandaDesk();
  const id = await addSamplePerson(call, {
    ...{
      email: "username@domain.com",
      phone: "+33123123412",
      firstName: "Jean",
      lastName: "Pascal",
      language: "en",
    },
    ...{
      citizenship: "FR",
      gender: "male",
      birthDate: "1970-12-29",
      birthPlace: "Lyon, France",
      pep: "exposed",
    },
    ...{ "address.street": "52 RUE DES FLEURS", "address.city": "Lyon", "address.postalCode": "33500" },
    ...{
      "address.country": "FR",
      "identity.number": "FR 213132132",
      "identity.authority": "Ministry of Interior",
    },
    ...{
      "identity.issuedOn": "2021-04-25",
      "identity.expiresOn": "2028-04-24",
      "verification.on": "2021-11-30",
    },
    ...{ "verification.by": "Verification Provider Name", "verification.reference": "verification-token" },
  });
  await submit(id);
  expect(sent("POST", /v2\/users$/)[0]).toMatchObject({
    ...{ email: "username@domain.com", phone: "+33123123412", first_name: "Jean", last_name: "Pascal" },
    ...{ language: "en", country: "FR", ext_compliance: { ext_pep_statuses: ["Current PEP"] } },
    verification: {
      ...{
        provider: "Verification Provider Name",
        token: "verification-token",
        verification_date: "2021-11-30",
      },
      ...{ issuing_date: "2021-04-25", issuing_authority: "Ministry of Interior", issuing_country: "AT" },
      ...{
        expiration_date: "2028-04-24",
        gender: "male",
        birth_date: "1970-12-29",
        birth_place: "Lyon, France",
      },
      address: { street: "52 RUE DES FLEURS", city: "Lyon", zip_code: "33500", country_of_residence: "FR" },
      ...{ national_id: "FR 213132132", language: "en" },
    },
  });

  await call("parties.patch", { id, fields: { "address.country": "AT" } });
  const input = { reason: "other", noticeOn: "2021-04-25", liquidate: "yes" };
  await ask("act", id, { actionId: "offboard", input, confirmed: true });
  expect(sent("POST", /off-boarding/)).toEqual([
    {
      reason: "other",
      first_notice_of_termination: "2021-04-25",
      country_of_residence: "AT",
      liquidate_assets: true,
    },
  ]);

  const appropriateness_tag = {
    short_name: "appropriateness.not_appropriate",
    requires_test_completion: false,
  };
  const data = {
    type: "retail",
    verified: true,
    active: true,
    trading_active: true,
    terms_not_accepted: [1008, 1012],
  };
  line.carry = async () => Response.json({ data: { ...data, appropriateness_tag } });
  expect((await ask("refresh", id)).standing).toMatchObject({
    state: "approved",
    reasons: [expect.stringContaining("terms")],
    facts: expect.arrayContaining([{ label: "Stocks and ETFs", value: "Not appropriate" }]),
  });
});

test("so do the page's examples of a business and of those who belong to it", async () => {
  const { call, submit, sent } = await bitpandaDesk();
  const { id, ada, lower } = await addSampleCompany(call);
  const patch = (party, fields) => call("parties.patch", { id: party, fields });
  await patch(id, {
    ...{
      legalName: "Acme Inc",
      tradingName: "Acme",
      email: "username@acme.com",
      registrationNumber: "AB123CD",
    },
    ...{ description: "Digital Services", industry: "other", otherIndustry: "IT Services", pep: "relative" },
    ...{
      "tax.0.number": "123-45-6789",
      accountPurpose: "Research and Development",
      taxClass: "managed_investment",
    },
  });
  await patch(ada, { firstName: "John", lastName: "Doe", birthDate: "1990-12-31", birthPlace: "Barcelona" });
  await patch(lower, { legalName: "John Smith", incorporatedOn: "1990-12-31", legalForm: "some_legal_form" });
  await patch(lower, { registrationNumber: "AT 1441251007-2" });
  await call("roles.set", { companyId: id, partyId: lower, kind: "director" });
  await call("holdings.set", { ownerId: lower, ownedId: id, percent: "51" });
  await submit(id);

  expect(sent("POST", /businesses$/)[0]).toMatchObject({
    ...{ full_legal_name: "Acme Inc", business_name: "Acme", email: "username@acme.com", legal_type: "GmbH" },
    ...{ registration_number: "AB123CD", service: "Digital Services", industry: "IT Services" },
    ...{ tax_number: "123-45-6789", account_purpose: "Research and Development", us_tax_residency: false },
    ...{ ext_pep_status: "PEP: Family Member", acting_on_own_behalf: true },
    entity_tax_classification: "investment-entity-managed",
  });
  const company = { legal_name: "John Smith", person_type: "legal_person" };
  expect(sent("POST", /shareholders/)[1]).toEqual({
    ...company,
    birth_date: "1990-12-31",
    residence: "AT",
    direct_ownership_percentage: 0.51,
  });
  expect(sent("POST", /directors/)[1]).toMatchObject({
    ...company,
    legal_form: "some_legal_form",
    register_number: "AT 1441251007-2",
  });
  const person = { first_name: "John", last_name: "Doe", citizenship: "AT", birth_date: "1990-12-31" };
  expect(sent("POST", /authorized/)[0]).toMatchObject({ ...person, birth_place: "Barcelona" });
  expect(sent("POST", /beneficial/)[1]).toMatchObject({
    ...person,
    place_of_birth: "Barcelona",
    ext_pep_status: "Not PEP",
    beneficial_owner_type: "ownership",
  });
});

test("follow-ups are asked only under their answer, however they are nested or looped", () => {
  const data = [
    {
      id: 1,
      question: "Kind?",
      answers: [
        { id: 10, next_item_id: 2 },
        { id: 11, requires_value: true },
      ],
    },
    {
      id: 2,
      title: "Statement",
      parts: [
        { id: 3, question: "Percentage" },
        { id: 4, answers: [{ id: 40, next_item_id: 1 }] },
      ],
    },
  ];
  const listed = QUESTIONNAIRES.categorisation.reply.parse(readJsonObject(JSON.stringify({ data }))).data;
  const form = { questions: toQuestions(listed, NOBODY) };
  const typed = { "1/2/3": ["5"], "1/2/4": ["40"], "1#11": ["Words"] };
  const entries = (first) =>
    toWireAnswers(form, validAnswers(form, { ...typed, 1: [first] }), "answer_value").map(
      ({ entry }) => entry,
    );
  expect(entries("10")).toEqual([
    { question_id: 1, answer_id: 10 },
    { question_id: 3, answer_value: "5" },
    { question_id: 4, answer_id: 40 },
  ]);
  expect(entries("11")).toEqual([{ question_id: 1, answer_id: 11, answer_value: "Words" }]);
});

test.each([
  ["Are you a US citizen?", ["Yes", "No"], { citizenship: "AT", secondCitizenship: "US" }, ["Yes"]],
  ["Are you a US citizen or were you born in the US?", ["Yes", "No"], { citizenship: "AT" }, undefined],
  ["Are you a politically exposed person?", ["Yes", "No"], { pep: "relative" }, undefined],
  [
    "How much do you expect to invest per year?",
    ["Up to €500", "€500 to €900"],
    { "funds.yearlyEuros": "500" },
    undefined,
  ],
  [
    "How much do you expect to invest per year?",
    ["Up to 500", "Over 500"],
    { "funds.yearlyEuros": "5" },
    undefined,
  ],
])("the dossier answers only where there is no doubt: %s %j", (label, answers, facts, values) => {
  const choices = answers.map((answer) => ({ value: answer, label: answer }));
  expect(knownAnswer(label, choices, { ...NOBODY, facts })?.values).toEqual(values);
});

test("the simulator enforces single use, expiry, order and the rate limit", async () => {
  const clock = manualClock();
  const {
    clientId: client_id,
    clientSecret: client_secret,
    baseUrl,
  } = (await startBitpanda(clock)).connections()[0].input;
  const send = (path, token, body) =>
    fetch(baseUrl + path, {
      method: body ? "POST" : "GET",
      headers: { authorization: `Bearer ${token}` },
      body: JSON.stringify(body),
    });
  const grant = async (body) => (await send("/v1/oauth/token", "", { client_id, ...body })).json();
  const refresh = ({ refresh_token }) => grant({ grant_type: "refresh_token", refresh_token });

  const first = await grant({ grant_type: "client_credentials", client_secret });
  const second = await refresh(first);
  expect((await refresh(first)).errors[0].code).toBe("invalid_grant");
  const shareholder = {
    legal_name: "John Smith",
    person_type: "legal_person",
    birth_date: "1990-12-31",
    residence: "AT",
  };
  const statusOf = async (share) =>
    (
      await send("/v1/businesses/none/shareholders", first.access_token, {
        ...shareholder,
        direct_ownership_percentage: share,
      })
    ).status;
  expect([await statusOf(51), await statusOf("0.51"), await statusOf(0.51)]).toEqual([422, 422, 404]);

  const replies = await Promise.all(Array.from({ length: 45 }, () => send("/v1/risk", first.access_token)));
  const limited = replies.filter(({ status }) => status === 429);
  expect(limited.map(({ headers }) => headers.get("x-ratelimit-limit"))).toEqual(["50, 50;w=1"]);
  clock.advance(10 * MINUTE_MS);
  expect((await send("/v1/risk", second.access_token)).status).toBe(401);
  clock.advance(DAY_MS);
  expect((await refresh(second)).errors[0].code).toBe("invalid_grant");
});
