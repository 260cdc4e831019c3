// Sample dossiers that Bitpanda's checklist finds complete. Every person and company here is made up.
// Each function takes a desk's `call`.

const SAMPLE_PERSON = {
  firstName: "Zoë Sample",
  lastName: "O’Example",
  gender: "female",
  birthDate: "1984-03-09",
  birthPlace: "Graz",
  citizenship: "AT",
  email: "zoe@sample.example",
  phone: "+43 664 12345678",
  language: "de",
  "address.street": "Beispielgasse 1",
  "address.postalCode": "1010",
  "address.city": "Wien",
  "address.country": "AT",
  "identity.type": "passport",
  "identity.number": "P0000001",
  "identity.country": "AT",
  "identity.authority": "Sample authority",
  "identity.issuedOn": "2024-05-01",
  "identity.expiresOn": "2044-04-30",
  "verification.by": "Sample Ident",
  "verification.reference": "sample-check-1",
  "verification.on": "2025-11-30",
  "tax.0.country": "AT",
  "tax.0.number": "12-345/6789",
  "funds.source": "savings",
  "funds.yearlyEuros": "25000",
  "funds.lawful": "yes",
  pep: "none",
  risk: "low",
};

const SAMPLE_COMPANY = {
  legalName: "Sample Trading GmbH",
  legalForm: "GmbH",
  registrationNumber: "FN 000001a",
  incorporatedOn: "2015-06-01",
  email: "office@sample.example",
  phone: "+43 1 5123456",
  language: "de",
  "address.street": "Musterplatz 2",
  "address.postalCode": "1020",
  "address.city": "Wien",
  "address.country": "AT",
  website: "https://sample.example",
  industry: "trade",
  description: "Sells sample goods",
  accountPurpose: "Treasury",
  actsForItself: "yes",
  shareholdersRelated: "no",
  taxClass: "active",
  "tax.0.country": "AT",
  "tax.0.number": "98-765/4321",
  "funds.source": "business_income",
  "funds.yearlyEuros": "400000",
  "funds.lawful": "yes",
  pep: "none",
  risk: "medium",
};

export function samplePdf(words) {
  return Buffer.from(`%PDF-1.4\r\n% Sample: ${words}\r\n\xff\xfe\x00\r\n%%EOF\r\n`, "latin1");
}

export async function addSampleDocument(call, partyId, kind, name = `${kind}.pdf`) {
  const content = samplePdf(name);
  const { id: fileId } = await call("files.begin", { name, bytes: content.length });
  await call("files.append", { id: fileId, offset: 0, base64: content.toString("base64") });
  const document = await call("documents.add", { partyId, kind, fileId });
  await call("files.release", { id: fileId });
  return document;
}

/** With a passport, the report of its check and a proof of address. Gives the customer's id. */
export async function addSamplePerson(call, changes = {}) {
  const { id } = await call("customers.create", { kind: "person", fields: { ...SAMPLE_PERSON, ...changes } });
  for (const kind of ["passport", "verification_report", "proof_of_address"])
    await addSampleDocument(call, id, kind);
  return id;
}

/**
 * Ada holds 30 %, and Lower Holding 70 %. Upper Holding holds 80 % of that and Cy the rest. Ben holds all of Upper
 * Holding. So Ben (56 %) and Ada are beneficial owners, and Cy (14 %) is only a contact. Gives everyone's ids.
 */
export async function addSampleCompany(call) {
  const add = async (name, kind, fields) => (await call(name, { kind, fields })).id;
  const person = (firstName, birthDate) =>
    add("parties.create", "person", {
      ...SAMPLE_PERSON,
      ...{ firstName, lastName: "Sample", birthDate, email: `${firstName.toLowerCase()}@sample.example` },
    });
  const holding = (legalName, registrationNumber) =>
    add("parties.create", "company", { ...SAMPLE_COMPANY, legalName, registrationNumber });

  const id = await add("customers.create", "company", SAMPLE_COMPANY);
  const [ada, ben, cy] = [
    await person("Ada", "1971-01-02"),
    await person("Ben", "1962-02-03"),
    await person("Cy", "1993-03-04"),
  ];
  const lower = await holding("Sample Lower Holding GmbH", "FN 000002b");
  const upper = await holding("Sample Upper Holding GmbH", "FN 000003c");
  for (const [ownerId, ownedId, percent] of [
    [ada, id, "30"],
    [lower, id, "70"],
    [upper, lower, "80"],
    [cy, lower, "20"],
    [ben, upper, "100"],
  ]) {
    await call("holdings.set", { ownerId, ownedId, percent });
  }
  for (const [partyId, kind] of [
    [ada, "director"],
    [ada, "authorised"],
    [cy, "contact"],
  ]) {
    await call("roles.set", { companyId: id, partyId, kind });
  }
  await addSampleDocument(call, id, "register_extract");
  await addSampleDocument(call, ada, "passport");
  return { id, ada, ben, cy, lower, upper };
}

/** What the simulator holds once that dossier alone is submitted. Lost replies can add `uploads`, and nothing else. */
export const HELD_OF_PERSON = { users: 1, files: 3, businesses: 0 };
export const HELD_OF_COMPANY = {
  users: 1,
  files: 2,
  businesses: 1,
  "authorized-individuals": 1,
  "managing-directors": 1,
  shareholders: 2,
  "beneficial-owners": 2,
  individuals: 1,
};

/** Accepts the terms, and gives each open question its first answer. Gives the account's view. */
export async function answerOpenQuestions(call, customerId, connection = "Bitpanda") {
  const account = { customerId, connection };
  for (let view = await call("onboarding.prepare", account); ; ) {
    const { formId, questionId } = view.checklist.find(({ question }) => question)?.question ?? {};
    if (!formId) return view;
    const { kind, choices } = view.forms
      .find(({ id }) => id === formId)
      .questions.find(({ id }) => id === questionId);
    const answer = kind === "accept" ? "accepted" : (choices?.[0].value ?? "A sample answer");
    view = await call("onboarding.answer", { ...account, formId, answers: { [questionId]: [answer] } });
  }
}
