import { once } from "node:events";
import type { FoundTransaction, ProviderTransaction } from "../../shared/back-office/search.ts";
import type { ParsedInput } from "../../shared/contract/index.ts";
import { BureauError } from "../../shared/errors.ts";
import { LIMITS } from "../../shared/limits.ts";
import { DAY_MS, type Instant, toInstant } from "../../shared/time.ts";
import { getConnection } from "../connections/records.ts";
import { customerWithAccount } from "../customers/onboarding/accounts.ts";
import { getSummary } from "../customers/records.ts";
import type { Errand } from "../jobs/jobs.ts";
import type { SearchPiece } from "../providers/back-office/search.ts";
import { type Context, type Handlers, now } from "../workspace/context.ts";
import { backOfficeAt, backOfficeFor } from "./areas.ts";
import { panel } from "./panel.ts";

type Request = ParsedInput<"backOffice.search">;

function periodOf({ firstDay, lastDay }: Request): { since: Instant; until: Instant } {
  const [sinceMs, endMs] = [Date.parse(firstDay), Date.parse(lastDay) + DAY_MS];
  if (endMs <= sinceMs) {
    throw new BureauError("invalid_input", "The last day is before the first.", { field: "lastDay" });
  }
  if (endMs - sinceMs > LIMITS.searchDays * DAY_MS) {
    const message = `A search spans at most ${LIMITS.searchDays.toLocaleString("en")} days.`;
    throw new BureauError("too_large", message, { field: "firstDay" });
  }
  return { since: toInstant(sinceMs), until: toInstant(endMs - 1) };
}

/** Fills `found` as it goes, so that a search that ends early leaves what it had. */
async function gather(
  pieces: SearchPiece[],
  isWanted: (transaction: ProviderTransaction) => boolean,
  found: Map<string, ProviderTransaction>,
  { progress }: Errand,
): Promise<void> {
  for (const [done, piece] of pieces.entries()) {
    const report = () => progress(`Searching, ${found.size.toLocaleString("en")} found`, done, pieces.length);
    report();
    for await (const page of piece) {
      for (const each of page.filter(isWanted)) {
        // The parts of one corporate action may share an id.
        found.set(JSON.stringify([each.kind, each.id, each.gave?.asset, each.got?.asset]), each);
      }
      if (found.size > LIMITS.searchRows) {
        const most = LIMITS.searchRows.toLocaleString("en");
        throw new BureauError(
          "too_large",
          `There are over ${most} results. Search a shorter period, or one customer.`,
        );
      }
      report();
    }
  }
}

function withCustomers(
  { db }: Context,
  connection: string,
  found: ProviderTransaction[],
): FoundTransaction[] {
  const { name, provider } = getConnection(db, connection);
  const customers = new Map(
    [...new Set(found.map((each) => each.accountRemoteId))].map((remoteId) => {
      const id = remoteId && customerWithAccount(db, { connection: name, provider }, remoteId);
      return [remoteId, id ? { id, name: getSummary(db, id).name } : null];
    }),
  );
  return found.map((each) => ({ ...each, customer: customers.get(each.accountRemoteId) ?? null }));
}

function newestFirst(one: ProviderTransaction, other: ProviderTransaction): number {
  return Number((one.at ?? "") < (other.at ?? "")) - Number((one.at ?? "") > (other.at ?? ""));
}

export const searchHandlers: Handlers<"backOffice.search"> = {
  async "backOffice.search"(context, request) {
    const { connection, customerId, asset, kinds, jobId } = request;
    const { since, until } = periodOf(request);
    const { search, account } = customerId
      ? await backOfficeFor(context, { connection, customerId })
      : { ...(await backOfficeAt(context, connection)), account: null };
    const accountRemoteId = account?.remoteId ?? null;
    const pieces = [...new Set(kinds)].flatMap((kind) => search({ kind, since, until, accountRemoteId }));
    const isWanted = ({ at, gave, got }: ProviderTransaction) =>
      (at === null || (at >= since && at <= until)) &&
      (!asset || gave?.asset === asset || got?.asset === asset);
    const found = new Map<string, ProviderTransaction>();
    const { problem, rawReply } = await panel(context, () =>
      context.jobs.follow(async (errand) => {
        // A cancel does not wait for the page that is on its way.
        await Promise.race([gather(pieces, isWanted, found, errand), once(errand.signal, "abort")]);
        errand.signal.throwIfAborted();
      }, jobId),
    );
    const transactions = withCustomers(context, connection, [...found.values()].sort(newestFirst));
    return { read: { value: { transactions, isComplete: !problem }, at: now(context) }, problem, rawReply };
  },
};
