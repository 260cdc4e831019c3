// Sample dossiers with just what Coinify asks for.

const SHARED = {
  "address.street": "Sample Street 1",
  "address.postalCode": "1010",
  "address.city": "Vienna",
  "address.country": "AT",
  "funds.lawful": "yes",
  pep: "none",
  "bank.0.iban": "DE89 3704 0044 0532 0130 00",
  "bank.0.bic": "COBADEFFXXX",
  "bank.0.currency": "EUR",
};
export const SAMPLE_IBAN = "DE89370400440532013000";

export const COINIFY_FIELDS = {
  person: {
    ...SHARED,
    firstName: "Anna",
    lastName: "Sample",
    email: "anna.sample@example.com",
    "funds.source": "employment",
    "funds.yearlyEuros": "24000",
  },
  company: {
    ...SHARED,
    legalName: "Sample Trading GmbH",
    email: "office@sample-trading.example.com",
    industry: "trade",
    description: "A sample wholesaler.",
    shareholdersRelated: "no",
    "funds.source": "business_income",
    "funds.yearlyEuros": "400000",
  },
};

/** A new customer, with the onboarding calls for the connection "Coinify". `call` is a desk's. */
export async function coinifyCustomer(call, kind = "person", fields = {}) {
  const { id } = await call("customers.create", { kind, fields: { ...COINIFY_FIELDS[kind], ...fields } });
  const ask = (name, input = {}) =>
    call(`onboarding.${name}`, { customerId: id, connection: "Coinify", ...input });
  return {
    id,
    ask,
    submit: async () => ask("submit", { fingerprint: (await ask("prepare")).plan.fingerprint }),
    act: (actionId, input = {}) => ask("act", { actionId, confirmed: true, ...input }),
  };
}

/** A person who can trade. */
export async function approvedAtCoinify(call, fields = {}) {
  const customer = await coinifyCustomer(call, "person", fields);
  await customer.submit();
  await customer.act("sandbox-approve");
  return customer;
}
