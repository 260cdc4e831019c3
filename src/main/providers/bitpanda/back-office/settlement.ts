import type { SettlementRecord } from "../../../../shared/back-office/settlement.ts";
import { toInstant } from "../../../../shared/time.ts";
import type { Settlement } from "../../back-office/settlement.ts";
import { constantInWords } from "../constant-words.ts";
import { CATALOGUE } from "../endpoints/catalogue.ts";
import { allOf, numberedPages } from "../paging.ts";
import type { Venue } from "../trading/dealing.ts";
import { settlementPages, settlementStatus } from "../trading/settlements.ts";
import { searchWindows } from "../windows.ts";

export function bitpandaSettlement(venue: Venue): Settlement {
  return {
    async balances() {
      const fiats = await allOf(numberedPages((query) => venue.call(CATALOGUE.numberedFiats, { query })));
      return fiats.flatMap(({ symbol, balance }) => (symbol ? { currency: symbol, amount: balance } : []));
    },
    async transactions(period) {
      const records: SettlementRecord[] = [];
      for (const window of searchWindows(period)) {
        for (const row of await allOf(settlementPages(venue, window, {}, "person"))) {
          records.push({
            id: row.pid,
            at: row.created_at === null ? null : toInstant(row.created_at),
            asset: row.fiat_symbol,
            amount: row.amount,
            type: row.type && constantInWords(row.type),
            reference: row.payment_reference,
            status: settlementStatus(row.state),
            providerStatus: row.state,
          });
        }
      }
      return records;
    },
  };
}
