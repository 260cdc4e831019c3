import { randomUUID } from "node:crypto";
import { sampleAddress } from "../../src/main/practice/sample-addresses.ts";
import { SAMPLE_USER_IDS } from "../../src/main/practice/simulators/bitpanda/spec.ts";
import { SECOND_MS } from "../../src/shared/time.ts";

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

/** One of each sort. The rest strike the sender, which the rows with every fault share with these. */
const FEW_FAULTS = ["dropped_before", "dropped_after", "truncated_json", "rate_limited"];
const PLAN = { kind: "savings_plan", asset: "BTC", currency: "EUR", frequency: "weekly", day: 5 };

/** `instruction` is given a count that never repeats, and what `setUp` returned. */
function backOfficeRow(spec, kind, instruction, { setUp, ofDesk, ...more } = {}) {
  const connection = `Bitpanda ${kind}`;
  async function placingOf(rig, account, terms) {
    rig.advance(SECOND_MS);
    const input = { ...(ofDesk ? { connection } : account), instruction: terms };
    return ["orders.place", { quoteId: (await rig.call("quotes.prepare", input)).id }];
  }
  let count = 0;
  return {
    ...COMMON,
    ...more,
    title: connection,
    spec: { ...spec, name: connection },
    faults: FEW_FAULTS,
    tableOnly: true,
    async prepare(rig) {
      const account = { connection, customerId: await linkCustomer(rig, connection) };
      const place = async (terms) => rig.call(...(await placingOf(rig, account, terms)));
      return { account, made: await setUp?.(rig, account, place) };
    },
    placing(rig) {
      const { account, made } = rig.prepared[connection];
      return placingOf(rig, account, instruction(++count, made));
    },
  };
}

async function addAddress(rig, account) {
  const [{ id: networkId }] = (await rig.call("transfers.networks", { ...account, coin: "BTC" })).networks;
  const travelRule = {
    hosting: "self_hosted",
    vaspId: null,
    hostName: null,
    isCustomers: true,
    ownerName: null,
  };
  const wallet = { coin: "BTC", networkId, address: sampleAddress("BTC") };
  return (await rig.call("transfers.addAddress", { ...account, ...wallet, travelRule })).id;
}

async function purchasesToConfirm(rig, _account, place) {
  for (const index of FEW_FAULTS.keys()) await place({ ...PLAN, amount: `2${index}` });
  await rig.call("orders.sync");
  return (await rig.call("notices.list", { needsPerson: true })).notices;
}

function backOfficeRows(spec) {
  const staking = (kind) => (count) => ({ kind, asset: "ETH", amount: `0.0${count}1` });
  const euros = (count) => ({ currency: "EUR", amount: String(100 + count) });
  const confirming = (count, notices) => {
    const { reference, remoteIds } = notices[count - 1];
    return { kind: "savings_confirmation", planId: remoteIds.savingsPlan, transactionId: reference };
  };
  const stock = (count) => ({
    ...euros(count),
    kind: "fiat_stock",
    direction: "credit",
    settles: { taxRefund: randomUUID() },
  });
  return [
    backOfficeRow(spec, "withdrawal", (_, addressId) => ({ kind: "withdrawal", addressId, amount: "0.01" }), {
      setUp: addAddress,
    }),
    backOfficeRow(spec, "stake", staking("stake")),
    backOfficeRow(spec, "unstake", staking("unstake"), {
      setUp: (_rig, _account, place) => place({ kind: "stake", asset: "ETH", amount: "10" }),
    }),
    backOfficeRow(spec, "savings plan", (count) => ({ ...PLAN, ...euros(count) }), {
      actions: { cancel: { after: [] } },
    }),
    backOfficeRow(spec, "savings confirmation", confirming, { setUp: purchasesToConfirm }),
    backOfficeRow(spec, "settlement deposit", (count) => ({ ...euros(count), kind: "settlement_deposit" }), {
      ofDesk: true,
    }),
    backOfficeRow(spec, "fiat stock", stock, { ofDesk: true }),
  ];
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
    ...backOfficeRows(simulated("Bitpanda")),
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
