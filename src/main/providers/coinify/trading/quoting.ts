import { z } from "zod";
import { assetFacts } from "../../../../shared/assets.ts";
import { Decimal, describeMoney, toAmount } from "../../../../shared/money.ts";
import type { AmountLimits, QuoteRequest } from "../../../../shared/quotes.ts";
import { declined, pairNotSupported } from "../../declines.ts";
import type { Account } from "../../onboarding.ts";
import type { Offer, Quoting } from "../../provider.ts";
import { plainText } from "../../provider-text.ts";
import type { Api } from "../api.ts";
import { listBankAccounts } from "../bank-accounts.ts";
import { type Media, mediaFor, offeredAssets } from "./currencies.ts";
import { fitPrice } from "./fitting.ts";
import {
  beforeListedFee,
  type PaymentMethod,
  paymentMethodsIfTold,
  publicPaymentMethods,
} from "./payment-methods.ts";
import { anonymousPrice, type Enquiry, type Price, traderPrice } from "./price.ts";

/** Finer than this, a coin's amount is not worth another request. */
const FITTED_DECIMAL_PLACES = 8;

export const ticketSchema = z.object({
  quoteId: z.string(),
  media: z.object({ in: z.string(), out: z.string() }),
  promoCode: z.string().nullable(),
  /** For a sale: Coinify's id of each of the trader's accounts, by its number. */
  bankAccountIds: z.record(z.string(), z.string()),
});

function methodFor(name: string, request: QuoteRequest, media: Media, methods: PaymentMethod[]) {
  const method = methods.find(
    ({ in: paid, out: got }) =>
      paid.medium === media.in &&
      got.medium === media.out &&
      paid.currencies.includes(request.from) &&
      got.currencies.includes(request.to),
  );
  if (!method && methods.length > 0) throw pairNotSupported(name, request);
  if (method && method.obstacles.length > 0) {
    const trade = { card: "card payment", bank: "bank transfer", blockchain: "sale" }[media.in];
    throw declined("provider_refused", `${name} takes no ${trade} now: ${method.obstacles.join(", and ")}.`);
  }
  return method;
}

function limitsOf({ method, request: { from } }: Enquiry): AmountLimits | null {
  const [minimum = null, maximum = null] = [method?.minimums[from], method?.limits[from]];
  return minimum === null && maximum === null ? null : { asset: from, minimum, maximum };
}

function requireWithinLimits(enquiry: Enquiry, exchanged: Decimal, bounds: ("minimum" | "maximum")[]): void {
  const limits = limitsOf(enquiry);
  for (const bound of bounds) {
    const amount = limits?.[bound];
    if (!amount || (bound === "minimum" ? exchanged.gte(amount) : exchanged.lte(amount))) continue;
    const [code, where] =
      bound === "minimum"
        ? (["below_minimum", "below the minimum"] as const)
        : (["above_maximum", "above this customer's limit"] as const);
    const figure = describeMoney({ asset: limits.asset, amount });
    throw declined(code, `The amount is ${where} at ${enquiry.api.name}, which is ${figure} before fees.`);
  }
}

async function priceFor(enquiry: Enquiry, ask: typeof traderPrice): Promise<Price> {
  const { api, request, method } = enquiry;
  const { side } = request;
  const asset = side === "send" ? request.from : request.to;
  const amount = new Decimal(request.amount);
  const decimalPlaces = Math.max(Math.min(assetFacts(asset).decimals, FITTED_DECIMAL_PLACES), amount.dp());
  const tariff = side === "send" ? method?.in : method?.out;
  const guess = tariff ? beforeListedFee(tariff, asset, amount, side === "send" ? 1 : -1) : amount;
  const feesTooHigh = () => declined("below_minimum", `The amount does not cover the fees at ${api.name}.`);

  if (side === "send") requireWithinLimits(enquiry, amount, ["minimum"]);
  if (guess.lte(0)) throw feesTooHigh();
  const price = await fitPrice({ side, amount, decimalPlaces }, guess, (base) => ask(enquiry, base));
  if (!price) {
    const bound = side === "send" ? "costs at most" : "pays out at least";
    const figure = describeMoney({ asset, amount: request.amount });
    throw declined("provider_refused", `${api.name} gave no quote that ${bound} ${figure} with its fees.`);
  }
  if (price.receive.lte(0)) throw feesTooHigh();
  requireWithinLimits(enquiry, price.exchanged, ["minimum", "maximum"]);
  return price;
}

type Terms = Pick<Offer, "ticket" | "unplaceable" | "delivery">;

async function traderTerms(
  { api, call, request, media }: Enquiry,
  { quoteId, promoCode }: Price,
): Promise<Terms> {
  const ticket = { quoteId, media, promoCode, bankAccountIds: {} };
  if (media.out === "blockchain") return { ticket };
  const held = (await listBankAccounts(call)).filter(
    ({ account }) => (account.currency ?? request.to) === request.to,
  );
  const accounts = [...new Map(held.map((each) => [each.number, each])).values()];
  if (accounts.length === 0) {
    const unplaceable = `The customer has no ${request.to} bank account at ${api.name}. Add one to the dossier, and submit it.`;
    return { ticket: null, unplaceable };
  }
  const choices = accounts.map(({ number, bank, holder }) => ({
    address: number,
    label: plainText([holder.name, bank.name].filter(Boolean).join(", ")) || `${request.to} account`,
  }));
  const bankAccountIds = Object.fromEntries(accounts.map(({ number, id }) => [number, id]));
  return { ticket: { ...ticket, bankAccountIds }, delivery: { to: "choice", choices } };
}

function anonymousTerms(name: string, { customer }: QuoteRequest): Terms {
  const unplaceable = customer
    ? `${customer.name} has no account at ${name}. Submit their dossier, or link their trader.`
    : `${name} trades only for a customer. Choose one to place this.`;
  return { ticket: null, unplaceable };
}

function approvalWarnings(name: string, account: Account | null): string[] {
  const standing = account?.standing;
  if (!standing || standing.state === "approved") return [];
  return [`${name} completes no trade until it has approved the customer. ${standing.summary}`];
}

export function coinifyQuoting(api: Api): Quoting {
  const { name } = api;
  const catalogue = publicPaymentMethods(api);
  return {
    assets: async () => offeredAssets(await catalogue.current()),

    async quote(request, account) {
      const media = mediaFor(name, request);
      const firm = account !== null && media.in === "card" && request.to === "BTC";
      if (request.rate === "fixed" && !firm) {
        throw declined("rate_not_offered", `${name} fixes a rate only for a customer who buys BTC by card.`);
      }
      const call = account ? api.as(account) : api.anonymous;
      const methods = account ? await paymentMethodsIfTold(call) : await catalogue.current();
      const enquiry = { api, call, request, media, method: methodFor(name, request, media, methods) };
      const price = await priceFor(enquiry, account ? traderPrice : anonymousPrice);
      return {
        ...(account ? await traderTerms(enquiry, price) : anonymousTerms(name, request)),
        kind: "exchange",
        rate: request.rate,
        firm,
        send: { asset: request.from, amount: toAmount(price.send) },
        receive: { asset: request.to, amount: toAmount(price.receive) },
        fees: price.fees,
        details: price.details,
        warnings: [...price.warnings, ...approvalWarnings(name, account)],
        limits: limitsOf(enquiry),
        expiresAt: price.expiresAt,
      };
    },
  };
}
