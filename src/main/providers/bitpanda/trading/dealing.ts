import type { Instruction } from "../../../../shared/instructions.ts";
import type { Amount } from "../../../../shared/money.ts";
import type { Side } from "../../../../shared/quotes.ts";
import type { Clock } from "../../../../shared/time.ts";
import { declined } from "../../declines.ts";
import type { Account } from "../../onboarding.ts";
import type { Fate, ListedReport, Offer, PlaceRequest, Trading } from "../../provider.ts";
import type { Priority } from "../../wire.ts";
import type { Call } from "../api.ts";
import type { BitpandaCatalogue } from "../catalogue.ts";
import type { Instrument } from "../instruments.ts";
import type { SearchWindow } from "../windows.ts";

/** What every kind of order works with. */
export interface Venue {
  /** The connection's name, for messages. */
  name: string;
  call: Call;
  catalogue: BitpandaCatalogue;
  clock: Clock;
  /** Bitpanda's clock minus this computer's. */
  clockOffsetMs(): number | null;
}

export interface Deal {
  userId: string;
  from: Instrument;
  to: Instrument;
  side: Side;
  amount: Amount;
}

/** One kind of order. Every offer's ticket holds its `kind`, by which it comes back here. */
export interface Dealing extends Pick<Trading, "place" | "read">, Partial<Pick<Trading, "act">> {
  /** For a kind that takes part in comparisons. */
  quote?(deal: Deal): Promise<Offer>;
  /** It is given only instructions of its own kind. */
  prepare?(instruction: Instruction, account: Account | null): Promise<Offer>;
  /** `userId` is null for all of the desk's users. */
  list?(window: SearchWindow, userId: string | null, priority: Priority): Promise<ListedReport[]>;
  fateOf?(request: PlaceRequest, priority: Priority): Promise<Fate>;
}

export function userOf({ name }: Venue, account: Account | null): string {
  if (account?.remoteId) return account.remoteId;
  throw declined(
    "not_allowed",
    `${name} deals only in a customer's own account. Choose a customer who has one there.`,
  );
}
