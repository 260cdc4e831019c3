import { assetFacts } from "../../../../shared/assets.ts";
import {
  type BookEntry,
  hostingSchema,
  type Transfer,
  type TravelRule,
  type Wallet,
} from "../../../../shared/back-office/transfers.ts";
import { toInstant } from "../../../../shared/time.ts";
import type { Transfers } from "../../back-office/transfers.ts";
import { plainText } from "../../provider-text.ts";
import { type CryptoTransfer, type ExternalAddress, TRANSFERS } from "../endpoints/transfers.ts";
import { networksOf, networkWithId } from "../networks.ts";
import { afterLastItem, allOf, cursorPages, PAGE_SIZE } from "../paging.ts";
import { isRefused } from "../replies.ts";
import { userOf, type Venue } from "../trading/dealing.ts";
import { typedCurrency } from "../trading/instructed.ts";
import { orNothing } from "../trading/offers.ts";
import { typedInstrument } from "../trading/typed-assets.ts";
import { NOT_CONFIRMED, transferStatus } from "../trading/withdrawals.ts";

const DECLARED: Readonly<Record<string, boolean>> = { declared: true, undeclared: false };

function travelRuleFields({ hosting, vaspId, hostName, isCustomers, ownerName }: TravelRule) {
  return {
    host_type: hosting?.toUpperCase(),
    host_name: hostName,
    host_id: vaspId,
    user_owned: isCustomers,
    owner_legal_name: ownerName ?? undefined,
  };
}

/** Assumed: only Stellar has memos of two types. */
function tagType({ asset, memo }: Wallet): string | undefined {
  if (memo === null || assetFacts(asset).networkCode !== "XLM") return undefined;
  return /^\d+$/.test(memo) ? "memo_id" : "memo_text";
}

export function bitpandaTransfers(venue: Venue): Transfers {
  const { name, call, catalogue } = venue;

  async function toEntry(row: ExternalAddress): Promise<BookEntry> {
    return {
      id: row.id,
      asset: (await orNothing(networkWithId(venue, row)))?.asset ?? null,
      address: row.address,
      memo: row.destination_tag,
      travelRule: {
        hosting: hostingSchema.safeParse(row.host_type?.toLowerCase()).data ?? null,
        vaspId: row.host_id,
        hostName: row.host_name && plainText(row.host_name),
        isCustomers: row.user_owned,
        ownerName: row.owner_legal_name && plainText(row.owner_legal_name),
      },
    };
  }

  async function toTransfer(row: CryptoTransfer): Promise<Transfer> {
    const type = row.transaction_type?.toLowerCase();
    const network = await orNothing(networkWithId(venue, row));
    return {
      id: row.id,
      at: row.created_at === null ? null : toInstant(row.created_at),
      direction: type === "deposit" || type === "withdrawal" ? type : null,
      asset: network?.asset ?? (await catalogue.assetOf("asset", row.asset_id)),
      amount: row.asset_amount,
      fee: row.asset_fee,
      status: transferStatus(row.transaction_status),
      providerStatus: row.transaction_status,
      address: row.address,
      hash: row.transaction_hash,
      declared:
        type === "deposit" ? (DECLARED[row.tax_declaration_status?.toLowerCase() ?? ""] ?? null) : null,
    };
  }

  return {
    networks: async (coin) => networksOf(venue, await typedInstrument(venue, coin, "coin")),
    async vasps(account) {
      const { data } = (await call(TRANSFERS.vasps, { userId: userOf(venue, account) })).body;
      const listed = Array.isArray(data) ? data : data.vasps;
      return listed.flatMap(({ id, name: title }) => (id && title ? { id, name: plainText(title) } : []));
    },
    async addressBook(account) {
      const { body } = await call(TRANSFERS.addresses, { userId: userOf(venue, account) });
      return Promise.all(body.data.map(toEntry));
    },
    async list(account, id) {
      const userId = userOf(venue, account);
      const rows = await allOf(
        cursorPages(
          (cursor) => call(TRANSFERS.list, { userId, query: { id, size: PAGE_SIZE, cursor } }),
          afterLastItem,
        ),
      );
      return Promise.all(rows.filter((row) => row.transaction_status !== NOT_CONFIRMED).map(toTransfer));
    },
    async depositAddress(account, { id, asset }) {
      const { body, unusable } = await call(TRANSFERS.depositAddress, {
        userId: userOf(venue, account),
        body: { coin_network_id: id },
      });
      if ((body.data.coin_network_id ?? id) !== id) throw unusable("an address on another network");
      return { asset, address: body.data.address, memo: body.data.destination_tag };
    },
    async validate(account, network, wallet) {
      const { address, memo } = wallet;
      const body = {
        address,
        coin_network_id: network.id,
        destination_tag: memo,
        destination_tag_type: tagType(wallet),
      };
      try {
        const { data } = (await call(TRANSFERS.validate, { userId: userOf(venue, account), body })).body;
        const isValid = data.is_valid ?? data.valid;
        if (isValid === null)
          return { verdict: "unchecked", reason: `${name}'s reply does not say whether it is valid.` };
        return isValid
          ? { verdict: "valid", reason: null }
          : { verdict: "invalid", reason: `${name} does not take this address.` };
      } catch (error) {
        if (isRefused(error, 422)) return { verdict: "invalid", reason: error.message };
        throw error;
      }
    },
    async addAddress(account, network, { address, memo }, travelRule) {
      const body = {
        coin_network_id: network.id,
        address,
        destination_tag: memo,
        ...travelRuleFields(travelRule),
      };
      return (await call(TRANSFERS.addAddress, { userId: userOf(venue, account), body })).body.data.id;
    },
    async changeAddress(account, id, travelRule) {
      await call(TRANSFERS.changeAddress, {
        userId: userOf(venue, account),
        path: { id },
        body: travelRuleFields(travelRule),
      });
    },
    async declare(account, id, currency, lots) {
      const declarations = lots.map(({ amount, acquiredOn, price }) => ({
        asset_amount: amount,
        acquisition_date: acquiredOn,
        acquisition_price: price,
      }));
      const { status, unusable } = await call(TRANSFERS.declare, {
        userId: userOf(venue, account),
        path: { "transaction-ID": id },
        body: { currency_code: (await typedCurrency(venue, currency)).symbol, declarations },
      });
      if (status !== 204) throw unusable(`HTTP ${status}, which does not confirm the declaration`);
    },
  };
}
