import { z } from "zod";
import { assetFacts, describeAsset, isHeld } from "../../../../shared/assets.ts";
import { toProblem } from "../../../../shared/errors.ts";
import { ORDER_KINDS, type OrderKind, orderKindSchema } from "../../../../shared/instructions.ts";
import type { QuoteRequest } from "../../../../shared/quotes.ts";
import { SECOND_MS, toInstant } from "../../../../shared/time.ts";
import { declined, pairNotSupported } from "../../declines.ts";
import type { Account } from "../../onboarding.ts";
import type { ListedReport, Listing, Offer, OrderHandle, OrderReport, Trading } from "../../provider.ts";
import type { Priority } from "../../wire.ts";
import { FIAT, type Instrument } from "../instruments.ts";
import { isRefused } from "../replies.ts";
import { searchWindows } from "../windows.ts";
import { type Dealing, userOf, type Venue } from "./dealing.ts";
import { DEALINGS } from "./kinds.ts";

const ticketSchema = z.object({ kind: orderKindSchema });
/** How Bitpanda says that a feature is not in the partner's contract. */
const NOT_ENABLED = 405;

export function bitpandaTrading(venue: Venue): Trading {
  const { name, catalogue } = venue;
  const dealings = new Map(DEALINGS.map(([kind, open]) => [kind, open(venue)]));

  function able<Ability extends keyof Dealing>(
    kind: OrderKind | null,
    ability: Ability,
  ): NonNullable<Dealing[Ability]> {
    const method = kind && dealings.get(kind)?.[ability];
    if (method) return method;
    const label = kind ? `an order of the kind "${ORDER_KINDS[kind].label}"` : "an order of no known kind";
    throw declined("not_allowed", `${name} cannot do that for ${label}.`);
  }

  function screen(request: QuoteRequest, account: Account | null): void {
    const hasCoin = [request.from, request.to].some((asset) => assetFacts(asset).kind === "crypto");
    if (!hasCoin) throw pairNotSupported(name, request);
    if (request.customer && !account?.remoteId) {
      throw declined(
        "not_allowed",
        `${request.customer.name} has no account at ${name}. Submit or link them first.`,
      );
    }
    userOf(venue, account);
  }

  function networkWarning(asked: string, { asset, name: fullName, symbol }: Instrument): string[] {
    if (asked === asset || !asked.includes(":") || isHeld(asked)) return [];
    return [
      `You asked for ${describeAsset(asked)}. ${name} keeps ${fullName ?? symbol} in the account, so nothing moves on that network.`,
    ];
  }

  async function quote(request: QuoteRequest, account: Account | null): Promise<Offer> {
    screen(request, account);
    const { byAsset } = await catalogue.current();
    const [from, to] = [byAsset(request.from), byAsset(request.to)];
    if (!from?.canSell || !to?.canBuy || from === to) throw pairNotSupported(name, request);
    const kind = from.group === FIAT || to.group === FIAT ? "trade" : "swap";
    const { side, amount } = request;
    const offer = await able(kind, "quote")({ userId: userOf(venue, account), from, to, side, amount });
    const aboutNetworks = [...networkWarning(request.from, from), ...networkWarning(request.to, to)];
    return { ...offer, warnings: [...(offer.warnings ?? []), ...aboutNetworks] };
  }

  async function read(handle: OrderHandle, priority: Priority): Promise<OrderReport> {
    for (const kind of handle.kind ? [handle.kind] : dealings.keys()) {
      try {
        return await able(kind, "read")(handle, priority);
      } catch (error) {
        const isOtherKind = isRefused(error, NOT_ENABLED) || toProblem(error).code === "not_found";
        if (!isRefused(error, 404) && (handle.kind || !isOtherKind)) throw error;
      }
    }
    throw declined("not_found", `${name} has no order ${handle.providerOrderId} for this customer.`);
  }

  async function list({ since, until, account, kind, priority }: Listing): Promise<ListedReport[]> {
    if (account && !account.remoteId) return [];
    const onTheirClock = (at: string) => toInstant(Date.parse(at) + (venue.clockOffsetMs() ?? 0));
    // The offset is rough, so both periods are covered, and the reports' own times decide.
    const [start = since, , , end = until] = [since, until, onTheirClock(since), onTheirClock(until)].sort();
    const reports = new Map<string, ListedReport>();
    const asked = [...dealings].filter(([each]) => each === (kind ?? each));
    for (const window of searchWindows({ since: start, until: end })) {
      const lists = asked.map(([, dealing]) =>
        dealing.list?.(window, account?.remoteId ?? null, priority).catch((error) => {
          if (isRefused(error, NOT_ENABLED)) return [];
          throw error;
        }),
      );
      for (const report of (await Promise.all(lists)).flatMap((each) => each ?? []))
        reports.set(report.providerOrderId, report);
    }
    const sinceSecond = toInstant(Math.floor(Date.parse(since) / SECOND_MS) * SECOND_MS);
    return [...reports.values()].filter(
      ({ createdAt }) => createdAt === null || (createdAt >= sinceSecond && createdAt <= until),
    );
  }

  return {
    quoting: { screen, quote, assets: async () => (await catalogue.current()).offered },
    prepare: async (instruction, account) => able(instruction.kind, "prepare")(instruction, account),
    place: async (request) => able(ticketSchema.parse(request.ticket).kind, "place")(request),
    read,
    act: async (handle, request) => able(handle.kind, "act")(handle, request),
    list,
    async fateOf(request, priority) {
      return (
        (await dealings.get(ticketSchema.parse(request.ticket).kind)?.fateOf?.(request, priority)) ?? null
      );
    },
  };
}
