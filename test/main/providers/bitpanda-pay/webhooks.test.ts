import { expect, test, vi } from "vitest";
import { practiceRoster } from "../../../../src/main/practice/simulators/server.ts";
import { manualClock } from "../../../support/clock.ts";
import { deskWithSimulators } from "../../../support/desk.ts";
import { listen, newSigner } from "../../signals/senders.ts";

// The two examples of the page.
const COMPLETED = {
  id: "6c568238-11f0-4120-9ca0-c5dac1640793",
  status: "completed",
  type: "withdrawal",
  fiat: { id: "d290f1ee-6c54-4b01-90e6-d701748f0851", amount: "100.00" },
  credited_at: "2025-08-07T15:04:05Z",
  errors: [],
};
const FAILED = {
  ...COMPLETED,
  status: "failed",
  credited_at: null,
  errors: [{ code: "transaction.expired", title: "Transaction expired" }],
};

test("a payment's notices prompt a read and decide nothing, and a settlement informs the desk", async () => {
  const [clock, connection, signer] = [manualClock(), "Crypto Pay", newSigner()];
  const roster = practiceRoster({ latencyMs: 0, paysItselfAfterMs: null }).filter(
    ({ name }) => name === connection,
  );
  const { call, simulators } = await deskWithSimulators({ clock, roster, poll: true });
  const [{ input }] = simulators.connections();
  await call("connections.update", { name: connection, input: { ...input, webhookPublicKey: signer.pem } });
  const { deliver, outcomes } = await listen({ call, clock }, connection, signer);
  const instruction = {
    kind: "payment",
    currency: "EUR",
    amount: "250",
    payerName: "Sample Payer",
    payerBirthDate: "1990-05-10",
  };
  const quote = await call("quotes.prepare", { connection, instruction });
  const { id, providerOrderId } = await call("orders.place", { quoteId: quote.id });

  // The clock stands still, so no poll falls due: only a webhook can cause a read.
  simulators.get(connection).control(providerOrderId, "pay");
  await deliver({ params: COMPLETED });
  for (const params of [COMPLETED, FAILED]) await deliver({ params: { ...params, id: providerOrderId } });
  const asRead = { status: "deposit_seen", send: { amount: "250" } };
  await vi.waitFor(async () => expect((await call("orders.get", { id })).order).toMatchObject(asRead), 5_000);

  await deliver({
    params: {
      id: "payout",
      type: "withdrawal",
      reference: "bitpanda-123456-transfer",
      fiat_symbol: "EUR",
      fiat_amount: "12345.00000000",
    },
  });
  expect(await outcomes()).toEqual(["accepted", "accepted", "accepted", "accepted"]);
  expect((await call("notices.list")).notices).toMatchObject([
    { message: "Crypto Pay has sent the desk 12,345 EUR.", needsPerson: false, onlyByWebhook: true },
  ]);
});
