import { SAMPLE_USER_IDS } from "../../src/main/practice/simulators/bitpanda/spec.ts";

const COMMON = {
  secrets: ({ clientSecret }) => [clientSecret, "practice.access.", "practice.refresh."],
  settlesItself: true,
  sitsOutRateLimits: true,
};

async function linkCustomer(rig, connection) {
  const { id: customerId } = await rig.call("customers.create", { kind: "person", name: "Sample Trader" });
  await rig.call("onboarding.link", { customerId, connection, input: { userId: SAMPLE_USER_IDS[0] } });
  return customerId;
}

/** No two instructions have one amount, so that a request which comes twice is a doubled order. */
function instructing(connection, instruction) {
  let amount = 100;
  return async (rig) => {
    const input = {
      connection,
      customerId: rig.prepared[connection],
      instruction: { ...instruction, amount: String(amount++) },
    };
    return ["orders.place", { quoteId: (await rig.call("quotes.prepare", input)).id }];
  };
}

/** `simulated` gives a simulator of the practice roster at the campaign's pace. */
export function bitpandaRows(simulated) {
  function whitelabel(name) {
    return {
      ...COMMON,
      title: name,
      spec: { ...simulated("Bitpanda"), name },
      prepare: (rig) => linkCustomer(rig, name),
    };
  }
  const offers = (name, terms) => ({
    ...whitelabel(name),
    request: (rig) => ({ ...terms, side: "send", customerId: rig.prepared[name] }),
  });
  return [
    offers("Bitpanda trade", { from: "EUR", to: "BTC", amount: "100" }),
    { ...offers("Bitpanda swap", { from: "ETH", to: "BTC", amount: "0.001" }), tableOnly: true },
    {
      ...whitelabel("Bitpanda limit order"),
      placing: instructing("Bitpanda limit order", {
        kind: "limit_order",
        from: "EUR",
        to: "BTC",
        targetPrice: "40000",
      }),
      pay: "pay",
      actions: { cancel: { after: [] } },
      // What a limit order will buy is only an estimate.
      differs: { create: { worse_amounts: null } },
      tableOnly: true,
    },
    {
      ...COMMON,
      title: "Crypto Pay",
      spec: simulated("Crypto Pay"),
      placing: instructing("Crypto Pay", {
        kind: "payment",
        currency: "EUR",
        payerName: "Sample Payer",
        payerBirthDate: "1990-05-10",
      }),
      pay: "pay",
      tableOnly: true,
    },
  ];
}
