import { z } from "zod";
import type { CheckStep } from "../../../shared/connections.ts";
import { BureauError } from "../../../shared/errors.ts";
import type { Instruction } from "../../../shared/instructions.ts";
import { Decimal } from "../../../shared/money.ts";
import { toInstant } from "../../../shared/time.ts";
import { openApi } from "../bitpanda/api.ts";
import { afterLastItem, allOf, cursorPages, PAGE_SIZE } from "../bitpanda/paging.ts";
import { isRefused } from "../bitpanda/replies.ts";
import { toSecond } from "../bitpanda/windows.ts";
import { cachedCatalogue } from "../catalogue.ts";
import { declined } from "../declines.ts";
import type { Client, ClientContext, Offer, OrderReport, Trading } from "../provider.ts";
import { detailsOf } from "../provider-text.ts";
import { PAY, type Transaction } from "./endpoints.ts";
import { payersLink, reportOfPayment } from "./report.ts";
import type { Settings } from "./settings.ts";
import { AMOUNT_RANGE, checkedPayment } from "./terms.ts";
import { payWebhooks } from "./webhooks.ts";

const fiatsSchema = z.array(z.object({ id: z.string(), symbol: z.string() }));
const ticketSchema = z.object({
  amount: z.string(),
  fiat_id: z.string(),
  full_name: z.string(),
  date_of_birth: z.string(),
  type: z.literal("withdrawal"),
  partner_redirect_url: z.string(),
});

export function payClient(settings: Settings, context: ClientContext): Client {
  const { name, clock, wire } = context;
  const { returnUrl } = settings;
  const { call, check, session } = openApi(settings, context);
  const needsReturnUrl = `${name} needs an https page to send the payer back to. Enter its return URL under Settings.`;
  const fiats = cachedCatalogue(context, {
    key: `fiats ${settings.baseUrl}`,
    schema: fiatsSchema,
    fetch: async () =>
      (await call(PAY.fiats, {})).body.data.flatMap(({ id, symbol }) =>
        symbol ? { id, symbol: symbol.toUpperCase() } : [],
      ),
    index: (listing) => listing,
  });

  /** Asks for the currencies only if one is not known, so that a poll is one request. */
  async function currencyOf(fiatId: string | null): Promise<string | null> {
    const symbolIn = (listing: z.infer<typeof fiatsSchema> | null) =>
      listing?.find(({ id }) => id === fiatId)?.symbol ?? null;
    return fiatId && (symbolIn(fiats.known()) ?? symbolIn(await fiats.current().catch(() => null)));
  }

  async function describe(
    transaction: Transaction,
    reply: string,
    json: unknown = null,
  ): Promise<OrderReport> {
    const [currency, link] = [
      await currencyOf(transaction.fiat.id),
      payersLink(transaction, json, returnUrl),
    ];
    return reportOfPayment(transaction, { currency, link, reply, clockOffsetMs: wire.clockOffsetMs() });
  }

  async function prepare(instruction: Instruction): Promise<Offer> {
    if (instruction.kind !== "payment") throw declined("not_allowed", `${name} takes only payments.`);
    const { currency, amount, payerName, payerBirthDate } = checkedPayment(
      name,
      instruction,
      toInstant(clock.nowMs()),
    );
    if (!returnUrl) throw new BureauError("not_allowed", needsReturnUrl, { field: "connection" });
    const listing = await fiats.current();
    const fiat = listing.find(({ symbol }) => symbol === currency);
    if (!fiat) {
      const message = `${name} takes no ${currency}. It takes: ${listing.map(({ symbol }) => symbol).join(", ") || "nothing"}.`;
      throw new BureauError("invalid_asset", message, { field: "currency" });
    }
    const money = { asset: currency, amount };
    return {
      kind: "payment",
      rate: "fixed",
      send: money,
      receive: money,
      fees: [],
      limits: { asset: currency, ...AMOUNT_RANGE },
      expiresAt: null,
      delivery: {
        to: "account",
        text: `The payer pays at a link, and ${name} settles the money with the desk.`,
      },
      details: detailsOf({ Payer: payerName }),
      ticket: {
        amount: new Decimal(amount).toFixed(Math.max(2, new Decimal(amount).decimalPlaces())),
        fiat_id: fiat.id,
        full_name: payerName,
        date_of_birth: payerBirthDate,
        type: "withdrawal",
        partner_redirect_url: returnUrl,
      },
    };
  }

  const trading: Trading = {
    currencies: async () => (await fiats.current()).map(({ symbol }) => symbol),
    prepare,
    async place({ ticket }) {
      const { body, kept, json } = await call(PAY.create, { body: ticketSchema.parse(ticket) });
      return { token: null, report: await describe(body.data, kept, json) };
    },
    async read({ providerOrderId: id }, priority) {
      const { body, kept, unusable } = await call(PAY.get, { path: { id }, priority }).catch((error) => {
        throw isRefused(error, 404) ? declined("not_found", `${name} has no payment ${id}.`) : error;
      });
      if (body.data.status === null) throw unusable("a payment that has no status");
      return describe(body.data, kept);
    },
    async act() {
      throw declined("not_allowed", `A payment at ${name} cannot be changed. Left unpaid, it expires.`);
    },
    async list({ since, until, priority }) {
      const withZone = (at: string) => toSecond(Date.parse(at)).replace("Z", "+00:00");
      // Oldest first, so that a payment made meanwhile moves no page.
      const query = {
        start_time: withZone(since),
        end_time: withZone(until),
        sort: "oldest",
        direction: "after",
        page_size: PAGE_SIZE,
      };
      const rows = await allOf(
        cursorPages((cursor) => call(PAY.list, { query: { ...query, cursor }, priority }), afterLastItem),
      );
      return Promise.all(rows.map((row) => describe(row, JSON.stringify(row))));
    },
  };

  return {
    trading,
    webhooks: payWebhooks(settings, clock, currencyOf),
    revokeTokens: session.revoke,
    async check() {
      const steps = await check(
        async () =>
          `${name} takes ${(await fiats.refresh()).map(({ symbol }) => symbol).join(", ") || "no currency"}.`,
      );
      const warning: CheckStep = { name: "Return URL", outcome: "warning", message: needsReturnUrl };
      return returnUrl ? steps : [...steps, warning];
    },
  };
}
