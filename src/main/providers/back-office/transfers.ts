import type {
  BookEntry,
  CoinNetwork,
  Lot,
  Transfer,
  TravelRule,
  Vasp,
  Verdict,
  Wallet,
} from "../../../shared/back-office/transfers.ts";
import type { Account } from "../onboarding.ts";

export interface Transfers {
  /** `coin` is as a person typed it. */
  networks(coin: string): Promise<CoinNetwork[]>;
  vasps(account: Account): Promise<Vasp[]>;
  addressBook(account: Account): Promise<BookEntry[]>;
  /** With `id`, only that one. */
  list(account: Account, id?: string): Promise<Transfer[]>;
  depositAddress(account: Account, network: CoinNetwork): Promise<Wallet>;
  validate(account: Account, network: CoinNetwork, wallet: Wallet): Promise<Verdict>;
  /** Gives the new entry's id. */
  addAddress(account: Account, network: CoinNetwork, wallet: Wallet, travelRule: TravelRule): Promise<string>;
  changeAddress(account: Account, id: string, travelRule: TravelRule): Promise<void>;
  declare(account: Account, id: string, currency: string, lots: readonly Lot[]): Promise<void>;
}
