import type { Distortions } from "../faults.ts";
import { practiceAddress } from "../identifiers.ts";
import { signed, type TradeReply } from "./trade.ts";

function withDetails(trade: TradeReply, leg: "transferIn" | "transferOut", change: object): TradeReply {
  return { ...trade, [leg]: { ...trade[leg], details: { ...trade[leg].details, ...change } } };
}

/** Somewhere else to send money, in the terms of that medium. */
function elsewhere(medium: string, seed: number, sharedSecret: string): object {
  const address = practiceAddress("other", String(seed));
  if (medium === "card") return { redirectUrl: `https://pay.practice.invalid/${address}` };
  return medium === "bank" ? { account: { number: "DK00PRACTICE999999" } } : signed(address, sharedSecret);
}

const NO_DESTINATION = { account: null, accountSignature: null, memo: null, redirectUrl: null };

/** Only a deposit address is signed, so the signature faults change nothing in a purchase. */
export function tradeFaults(
  sharedSecret: string,
): Record<"create" | "poll" | "act", Distortions<TradeReply>> {
  const redirect = (trade: TradeReply, leg: "transferIn" | "transferOut") =>
    withDetails(trade, leg, elsewhere(trade[leg].medium, trade.id, sharedSecret));
  const blank = (transfer: TradeReply["transferIn"]) => ({
    ...transfer,
    sendAmount: null,
    receiveAmount: null,
    details: NO_DESTINATION,
  });
  const anywhere: Distortions<TradeReply> = {
    missing_field: (trade) => ({ ...trade, state: undefined }),
    another_order: (trade) => ({
      ...redirect(redirect(trade, "transferIn"), "transferOut"),
      id: trade.id + 1_000_000,
    }),
    unknown_status: (trade) => ({ ...trade, state: "verifying" }),
    blank_values: (trade) => ({
      ...trade,
      inAmount: null,
      outAmountExpected: null,
      transferIn: blank(trade.transferIn),
      transferOut: blank(trade.transferOut),
    }),
    changed_payout_address: (trade) => redirect(trade, "transferOut"),
  };
  const signatures: Distortions<TradeReply> = {
    wrong_signature: (trade) => withDetails(trade, "transferIn", { accountSignature: "0".repeat(64) }),
    missing_signature: (trade) => withDetails(trade, "transferIn", { accountSignature: undefined }),
  };
  return {
    create: {
      ...anywhere,
      ...signatures,
      late_deposit_address: (trade) => withDetails(trade, "transferIn", NO_DESTINATION),
      // The trade itself is made worse, so its reply needs no change.
      worse_amounts: (trade) => trade,
    },
    poll: {
      ...anywhere,
      ...signatures,
      status_backwards: (trade) => ({ ...trade, state: "awaiting_transfer_in" }),
      changed_deposit_address: (trade) => redirect(trade, "transferIn"),
    },
    act: anywhere,
  };
}
