import { describeAsset } from "../../shared/assets.ts";
import type { transferCalls } from "../../shared/contract/back-office/transfers.ts";
import type { Handlers } from "../workspace/context.ts";
import { recordAccountChange } from "./account-changes.ts";
import { accountPanel } from "./account-panel.ts";
import { addAddress, changeAddress, chosenNetwork, validateWallet } from "./address-book.ts";
import { backOfficeAt, backOfficeFor } from "./areas.ts";
import { declareDeposit } from "./declarations.ts";
import { withOrders } from "./records.ts";

export const transferHandlers: Handlers<keyof typeof transferCalls> = {
  "transfers.networks": async (context, { connection, coin }) => ({
    networks: await (await backOfficeAt(context, connection)).transfers.networks(coin),
  }),
  "transfers.vasps": async (context, input) => {
    const { transfers, account } = await backOfficeFor(context, input);
    return { vasps: await transfers.vasps(account) };
  },
  "transfers.addressBook": (context, input) =>
    accountPanel(context, input, ({ transfers, account }) => transfers.addressBook(account)),
  "transfers.list": (context, input) =>
    accountPanel(context, input, async ({ transfers, account }) =>
      withOrders(context, input.connection, await transfers.list(account)),
    ),
  "transfers.depositAddress": async (context, input) => {
    const { transfers, account } = await backOfficeFor(context, input);
    const wallet = await transfers.depositAddress(account, await chosenNetwork(transfers, input));
    const text = `Got the deposit address for ${describeAsset(wallet.asset)} at ${input.connection}: ${wallet.address}${wallet.memo ? ` (memo ${wallet.memo})` : ""}.`;
    recordAccountChange(context, input, { action: "transfer.deposit_address", text, detail: wallet });
    return wallet;
  },
  "transfers.validate": async (context, input) => {
    const { bureau, provider } = await validateWallet(await backOfficeFor(context, input), input);
    return { bureau, provider };
  },
  "transfers.addAddress": addAddress,
  "transfers.changeAddress": (context, input) => changeAddress(context, input).then(() => ({})),
  "transfers.declare": (context, input) => declareDeposit(context, input).then(() => ({})),
};
