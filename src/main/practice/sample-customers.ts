import type { CaseState } from "../../shared/customers/cases.ts";
import type { Values } from "../../shared/customers/party.ts";
import { DAY_MS } from "../../shared/time.ts";
import { addCaseNote, changeCase, createCustomer } from "../customers/cases.ts";
import { changingCustomers } from "../customers/changes.ts";
import { today } from "../customers/days.ts";
import { setHolding, setRole } from "../customers/links.ts";
import { createParty } from "../customers/parties.ts";
import { raiseDueReviews } from "../customers/reviews.ts";
import type { Context } from "../workspace/context.ts";
import type { RewindableClock } from "./rewindable-clock.ts";

const VIENNA: Values = {
  language: "en",
  "address.street": "Sample Street 1",
  "address.postalCode": "1010",
  "address.city": "Vienna",
  "address.country": "AT",
  "tax.0.country": "AT",
  "funds.lawful": "yes",
  pep: "none",
  risk: "low",
};

/** `number` keeps the samples from looking like duplicates. The phones are of a range that is kept for fiction. */
function person(
  context: Context,
  number: number,
  firstName: string,
  more: Values,
): { kind: "person"; fields: Values } {
  const fields: Values = {
    ...VIENNA,
    firstName,
    lastName: "Sample",
    birthDate: `${1970 + 4 * number}-0${number}-15`,
    birthPlace: "Graz",
    citizenship: "AT",
    email: `${firstName.toLowerCase()}.sample@example.com`,
    phone: `+44207946000${number}`,
    "identity.type": "passport",
    "identity.number": `SAMPLE00${number}`,
    "identity.country": "AT",
    "identity.authority": "Sample passport office",
    "identity.issuedOn": today(context.clock, -1_000),
    "identity.expiresOn": today(context.clock, 2_000),
    "verification.by": "Sample verification service",
    "verification.reference": `SAMPLE-CHECK-${number}`,
    "verification.on": today(context.clock),
    "tax.0.number": `90000000${number}`,
    "funds.source": "employment",
    "funds.yearlyEuros": "24000",
  };
  return { kind: "person", fields: { ...fields, ...more } };
}

function company(number: number, legalName: string, more: Values = {}): { kind: "company"; fields: Values } {
  const registration = {
    legalForm: "GmbH",
    registrationNumber: `SAMPLE 10${number}`,
    incorporatedOn: `200${number}-03-01`,
  };
  return { kind: "company", fields: { ...VIENNA, legalName, ...registration, ...more } };
}

const TRADING: Values = {
  email: "office@sample-trading.example.com",
  phone: "+442079460009",
  website: "sample-trading.example.com",
  industry: "trade",
  naceCode: "46.90",
  description: "A sample wholesaler of bicycle parts.",
  accountPurpose: "Paying suppliers",
  actsForItself: "yes",
  shareholdersRelated: "no",
  taxClass: "active",
  "tax.0.number": "900000009",
  "funds.source": "business_income",
  "funds.yearlyEuros": "400000",
};

/** Anna holds 70% of 80% of 60%, which is 33.6%, and Boris 42% by two routes. Clara stays below a quarter. */
function addSampleCompany(context: Context, anna: string): string {
  const trading = createCustomer(context, company(1, "Sample Trading GmbH", TRADING)).id;
  const holding = createParty(context, company(2, "Sample Holding GmbH")).id;
  const family = createParty(context, company(3, "Sample Family Office GmbH")).id;
  const boris = createParty(context, person(context, 2, "Boris", { gender: "male" })).id;
  const clara = createParty(context, person(context, 3, "Clara", { gender: "female" })).id;
  for (const [ownerId, percent, ownedId] of [
    [holding, "60", trading],
    [boris, "30", trading],
    [clara, "10", trading],
    [family, "80", holding],
    [boris, "20", holding],
    [anna, "70", family],
    [clara, "30", family],
  ] as const) {
    setHolding(context, { ownerId, ownedId, percent });
  }
  setRole(context, { companyId: trading, partyId: boris, kind: "director", means: null });
  setRole(context, { companyId: trading, partyId: clara, kind: "authorised", means: null });
  return trading;
}

/** Returns the id of the one who is approved. The others are there so that submitting can be practised. */
export function addSampleCustomers(context: Context, clock: RewindableClock): string {
  const move = (id: string, state: CaseState, reason?: string) => changeCase(context, { id, state, reason });
  return changingCustomers(context, () => {
    clock.agoMs = 6 * DAY_MS;
    const expiring = { gender: "male", "identity.expiresOn": today(clock, 20) };
    const account = {
      "bank.0.iban": "GB33 BUKB 2020 1555 5555 55",
      "bank.0.bic": "BUKBGB22",
      "bank.0.currency": "EUR",
    };
    const david = createCustomer(context, person(context, 4, "David", { ...expiring, ...account })).id;
    move(david, "approved");
    const bank = {
      "bank.0.iban": "GB82 WEST 1234 5698 7654 32",
      "bank.0.bic": "WESTGB22",
      "bank.0.currency": "EUR",
    };
    const anna = createCustomer(context, person(context, 1, "Anna", { gender: "female", ...bank })).id;
    move(anna, "ready");

    clock.agoMs = 4 * DAY_MS;
    const trading = addSampleCompany(context, anna);
    addCaseNote(context, {
      id: trading,
      text: "Sample: the owners are entered. Work through a provider's checklist next.",
    });
    const fields = { email: "eleni.sample@example.com", citizenship: "GR" };
    const eleni = createCustomer(context, { kind: "person", name: "Eleni Sample", fields }).id;
    move(eleni, "waiting_customer", "Sample: asked for her address and a copy of her passport.");
    // A namesake of someone on the sample list, born on the same day.
    const namesake = { lastName: "Obraztsov Sample", gender: "male", birthDate: "1971-03-14" };
    const evgeny = createCustomer(context, person(context, 5, "Evgeny", namesake)).id;
    addCaseNote(context, {
      id: evgeny,
      text: "Sample: he resembles someone on the made-up list. Decide on the hit under Screening.",
    });
    raiseDueReviews(context);
    return david;
  });
}
