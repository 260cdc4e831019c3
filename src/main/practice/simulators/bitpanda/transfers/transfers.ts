import { z } from "zod";
import { type Amount, Decimal, toAmount } from "../../../../../shared/money.ts";
import { practiceAddress, practiceMemo, practiceTransaction } from "../../identifiers.ts";
import type { Call } from "../../simulator.ts";
import { openAgenda } from "../agenda.ts";
import { bodyOf, cursorPage, invalid, json, notFound, Rejection, timeOf, uuidFrom } from "../envelope.ts";
import { publishEvent } from "../events.ts";
import { once } from "../idempotency.ts";
import { openLedger } from "../ledger.ts";
import { unsteeredPanel } from "../panels.ts";
import type { Area, Partner } from "../partner.ts";
import { amountText, matches } from "../trading/requests.ts";
import { entryOf } from "./address-book.ts";
import { leastWithdrawal, networkWithId } from "./networks.ts";

interface Transfer {
  id: string;
  userId: string;
  type: "deposit" | "withdrawal";
  status: "not-confirmed" | "processing" | "finished";
  networkId: string;
  addressId: string | null;
  address: string;
  tag: string | null;
  amount: Amount;
  fee: Amount;
  atMs: number;
  declared: boolean;
}

/** The sample deposit, in withdrawal fees. */
const DEPOSIT_IN_FEES = 500;

const offerSchema = z.object({ asset_amount: amountText, external_address_id: z.guid() });
const declarationSchema = z.object({
  currency_code: z.string().length(3),
  declarations: z
    .array(
      z.object({ asset_amount: amountText, acquisition_date: z.iso.date(), acquisition_price: z.string() }),
    )
    .min(1),
});

function worded(transfer: Transfer, skewMs = 0) {
  const { id, type, status } = transfer;
  return {
    id,
    transaction_type: type,
    transaction_status: status,
    external_address_id: transfer.addressId,
    coin_network_id: transfer.networkId,
    asset_id: networkWithId(transfer.networkId).coin.id,
    asset_amount: transfer.amount,
    asset_fee: transfer.fee,
    address: transfer.address,
    destination_tag: transfer.tag,
    transaction_hash:
      status === "finished" ? practiceTransaction(id, type === "deposit" ? "deposit" : "payout") : "",
    tax_declaration_status: transfer.declared ? "declared" : "undeclared",
    created_at: timeOf(transfer.atMs + skewMs),
  };
}

/** No wallet would pay a practice address, so each new one gets a sample deposit by itself. */
export function transfersArea(partner: Partner): Area {
  const transfers = partner.shelf<Transfer>("crypto-transfers");
  const sendings = openAgenda(partner, "withdrawals");
  const ledger = openLedger(partner);

  function announce(transfer: Transfer): void {
    const { number, symbol } = networkWithId(transfer.networkId).coin;
    transfers.set(transfer.id, transfer);
    const payload = { ...worded(transfer), user_id: transfer.userId, asset_id: number, asset_symbol: symbol };
    publishEvent(partner, "user.crypto-transfer-notification", payload);
  }

  function movement({ userId, networkId, type, amount }: Transfer) {
    return {
      holder: userId,
      instrumentId: networkWithId(networkId).coin.id,
      amount: type === "deposit" ? amount : `-${amount}`,
    };
  }

  function book(transfer: Transfer, atMs: number): void {
    ledger.post({ atMs, cause: transfer.type, reference: transfer.id, userId: transfer.userId }, [
      movement(transfer),
    ]);
    announce(transfer);
  }

  function depositAddress(call: Call): Response {
    const { id: userId } = partner.traderOf(call);
    const {
      id: networkId,
      asset,
      fee,
    } = networkWithId(bodyOf(call, z.object({ coin_network_id: z.guid() })).coin_network_id);
    const id = uuidFrom(`deposit/${userId}/${networkId}`);
    const [address, tag] = [practiceAddress(asset, id), practiceMemo(asset, id)];
    const isNew = !transfers.get(id);
    if (isNew) {
      const amount = toAmount(new Decimal(fee).times(DEPOSIT_IN_FEES));
      const terms = {
        id,
        userId,
        networkId,
        addressId: null,
        address,
        tag,
        amount,
        fee: "0",
        atMs: call.nowMs,
      };
      book({ ...terms, type: "deposit", status: "finished", declared: false }, call.nowMs);
    }
    return json({ data: { coin_network_id: networkId, address, destination_tag: tag } }, isNew ? 201 : 200);
  }

  function usersTransfer(call: Call, id: string | undefined, type: Transfer["type"]): Transfer {
    const transfer = transfers.get(id ?? "");
    if (transfer?.userId !== partner.userOf(call).id || transfer.type !== type) throw notFound("Transaction");
    return transfer;
  }

  function offer(call: Call): Response {
    const { id: userId } = partner.traderOf(call);
    const { asset_amount: amount, external_address_id: addressId } = bodyOf(call, offerSchema);
    const {
      address,
      destination_tag: tag = null,
      coin_network_id: networkId,
    } = entryOf(partner, call, addressId);
    const network = networkWithId(networkId);
    if (amount.lt(leastWithdrawal(network))) throw invalid("asset_amount", "is below the minimum");
    const { id, isNew } = once(partner, call, z.guid(), () => {
      const terms = {
        userId,
        networkId,
        addressId,
        address,
        tag,
        amount: toAmount(amount),
        fee: network.fee,
        atMs: call.nowMs,
      };
      const made: Transfer = {
        ...terms,
        id: partner.newId(),
        type: "withdrawal",
        status: "not-confirmed",
        declared: false,
      };
      ledger.requireCover([movement(made)]);
      transfers.set(made.id, made);
      return made.id;
    });
    return json({ data: worded(usersTransfer(call, id, "withdrawal"), call.skewMs) }, isNew ? 201 : 200);
  }

  function confirm(call: Call): object {
    const offered = usersTransfer(call, call.params.id, "withdrawal");
    if (offered.status !== "not-confirmed")
      throw new Rejection(409, "withdrawal.confirmed", "The withdrawal is confirmed already.");
    const confirmed: Transfer = { ...offered, status: "processing" };
    book(confirmed, call.nowMs);
    sendings.plan(confirmed.id, call.nowMs + partner.spec.stepMs);
    return { data: worded(confirmed, call.skewMs) };
  }

  function declare(call: Call): Response {
    const deposit = usersTransfer(call, call.params.id, "deposit");
    const amounts = bodyOf(call, declarationSchema).declarations.map(({ asset_amount }) => asset_amount);
    if (deposit.declared)
      throw new Rejection(409, "transaction.declared", "The deposit is declared already.");
    if (!Decimal.sum(...amounts).eq(deposit.amount))
      throw invalid("declarations", "must add up to the deposit");
    announce({ ...deposit, declared: true });
    return new Response(null, { status: 204 });
  }

  function list(call: Call): object {
    const { id } = partner.userOf(call);
    const rows = transfers
      .all()
      .filter(({ userId }) => userId === id)
      .sort((a, b) => b.atMs - a.atMs)
      .map((transfer) => worded(transfer, call.skewMs))
      .filter((row) => matches(call, row, "id", "asset_id", "coin_network_id", "transaction_type"));
    return cursorPage(call, rows, { cursor: "cursor", size: "size" });
  }

  const path = "/v1/crypto-transfers";
  return {
    catchUp: (nowMs) =>
      sendings.workOff(nowMs, (id) => {
        const transfer = transfers.get(id);
        if (transfer) announce({ ...transfer, status: "finished" });
      }),
    routes: [
      { method: "POST", path: `${path}/addresses`, role: "onboard", answer: depositAddress },
      { method: "POST", path: `${path}/withdrawals`, role: "quote", answer: offer },
      { method: "PATCH", path: `${path}/withdrawals/{id}`, role: "create", answer: confirm },
      { method: "GET", path: `${path}/transactions`, role: "look_up", answer: list },
      { method: "PATCH", path: `${path}/transactions/{id}`, role: "onboard", answer: declare },
    ],
    panel: unsteeredPanel(() =>
      transfers
        .all()
        .filter(({ type, status }) => type === "withdrawal" && status !== "not-confirmed")
        .map(({ id, status, address }) => ({ id, status, payoutAddress: address })),
    ),
  };
}
