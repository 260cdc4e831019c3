// The examples on Coinify's pages, and a server that answers with them.

import { connectClient } from "./client.ts";
import { manualClock } from "./clock.ts";
import { COINIFY_FIELDS } from "./coinify-customers.ts";
import { startScriptedServer } from "./scripted-server.ts";

export const WALLET = "1A1zP1eP5QGefi2DMPTfTL5SLmv7DivfNa";
export const TRANSACTION = "000000000019d6689c085ae165831e934ff763ae46a2a6c172b3f1b60a8ce26f";
export const PAYMENT_PAGE = "https://provider.com/payment/d3aab081-7c5b-4ddb-b28b-c82cc8642a18";

export const TRADER = {
  id: 754035,
  email: "trader@example.com",
  personalInformation: { name: "Jens Jensen" },
  corporateDetails: null,
  isEmailVerified: true,
  identificationState: "approved",
  corporateDetailsState: "N/A",
  addressState: "approved",
  sourceOfFundsState: "approved",
  kybState: "N/A",
  shareholderRelationState: "N/A",
  proofOfSourceOfFundsState: "pending",
  enhancedProofOfSourceOfFundsState: "pending",
  pepState: "pep",
  tradeSubscriptionsAllowed: false,
  consentAdditionalMails: true,
  accountType: "individual",
};
export const ADDRESS = { street: "Best street 1", city: "City", postalCode: "1000" };
export const BUCKETS = [
  { id: 1, lt: 10000, currency: "EUR" },
  { id: 2, lt: 50000, gte: 10000, currency: "EUR" },
  { id: 3, gte: 50000, currency: "EUR" },
];
export const ATTEMPT = {
  id: "0cf12488-0dcf-4f99-96c4-e1ec879c906d",
  state: "approved",
  createTime: "2019-11-26T07:45:44.852Z",
  approveTime: "2019-11-26T07:49:19.126Z",
  expireTime: "2028-03-04T00:00:00.000Z",
  redirectUrl: "https://www.example.com/redirect-client-to-this-url",
  sdkToken: null,
  returnUrl: null,
};
export const RETURN_URL = "https://mypage.com/ida_complete";
export const NEW_ATTEMPT = {
  ...ATTEMPT,
  state: "pending",
  approveTime: null,
  expireTime: null,
  returnUrl: RETURN_URL,
};

const FIAT = ["DKK", "EUR", "USD", "GBP", "CHF"];
const COINS = ["BTC", "ETH", "BSV", "BCH", "XLM", "DASH", "NANO"];
const per = (codes, ...amounts) =>
  Object.fromEntries(codes.map((code, index) => [code, amounts[index] ?? 0]));
const LEAST_FEES = per(FIAT, 49, 4.99, 4.99, 4.99, 4.99);
const PURCHASE = {
  outMedium: "blockchain",
  inCurrencies: FIAT,
  outCurrencies: COINS,
  inFixedFees: per(FIAT),
  minimumInFees: LEAST_FEES,
  outFixedFees: per(COINS, 0.0002),
  outPercentageFee: 0,
};
export const PAYMENT_METHODS = [
  {
    ...PURCHASE,
    inMedium: "bank",
    inPercentageFee: 0.75,
    minimumInAmounts: per(FIAT, 933.38, 125, 140.17, 111.35, 140.08),
    limitInAmounts: per(FIAT, 7500.86, 1000, 1200.5, 8000, 800),
    canTrade: true,
  },
  {
    inMedium: "blockchain",
    outMedium: "bank",
    inCurrencies: COINS,
    outCurrencies: FIAT,
    inFixedFees: per(COINS),
    inPercentageFee: 0,
    outFixedFees: per(FIAT, 40, 5.4, 6.1, 3.7, 4.9),
    minimumOutFees: LEAST_FEES,
    outPercentageFee: 1,
    minimumInAmounts: per(
      COINS,
      0.01530498,
      0.514718127075,
      0.65349743,
      0.32362399,
      1077.1290499,
      1.77,
      231.41,
    ),
    limitInAmounts: per(COINS, 0.1224398, 4.117745016597, 5.2279794, 2.58899193, 8617.0323993, 15.2, 1249.23),
    canTrade: true,
  },
  {
    ...PURCHASE,
    inMedium: "card",
    inPercentageFee: 3.5,
    minimumInAmounts: per(FIAT, 149.34, 20, 22.43, 17.82, 22.41),
    limitInAmounts: per(FIAT, 746.71, 100, 112.14, 89.08, 112.06),
    canTrade: false,
    cannotTradeReasons: [{ reasonCode: "forced_delay", delayEnd: "2016-04-01T12:27:36Z" }],
  },
];

export const QUOTE = {
  id: 123456,
  baseCurrency: "USD",
  quoteCurrency: "BTC",
  baseAmount: -1000,
  quoteAmount: 2.41551728,
  issueTime: "2016-04-01T11:47:24Z",
  expiryTime: "2016-04-01T12:02:24Z",
};
const EURO_LEG = {
  currency: "EUR",
  isMinimumHandlingFeeApplied: false,
  isMaximumHandlingFeeApplied: false,
  sendAmount: 103.25,
  receiveAmount: 100,
  totalFee: 3.25,
  partnerFee: 3,
  handlingFee: 0.25,
};
export const BUY_DETAILS = {
  transferIn: EURO_LEG,
  transferOut: { currency: "ETH", sendAmount: 0.009582, receiveAmount: 0.008582, networkFee: 0.001 },
  exchangeRate: 10436.23,
};
export const PROMO_DETAILS = {
  ...BUY_DETAILS,
  transferOut: {
    ...BUY_DETAILS.transferOut,
    promoCodeValue: { amount: 10, currency: "EUR" },
    promoCodeRedeemedAmount: { amount: 0.001, currency: "ETH" },
  },
};
export const SELL_DETAILS = {
  transferIn: { currency: "BTC", sendAmount: 0.009582, receiveAmount: 0.009582 },
  transferOut: EURO_LEG,
  exchangeRate: 10775.41,
};

const DOLLARS = { currency: "USD", sendAmount: 1000, receiveAmount: 1000 };
const ANY_TRADE = {
  traderId: 754035,
  traderEmail: TRADER.email,
  updateTime: "2016-04-01T12:27:36Z",
  createTime: "2016-04-01T12:23:19Z",
};
const ANY_PURCHASE = {
  ...ANY_TRADE,
  id: 113475347,
  inCurrency: "USD",
  outCurrency: "BTC",
  inAmount: 1000,
  transferIn: { ...DOLLARS, medium: "card", details: { redirectUrl: PAYMENT_PAGE } },
  transferOut: {
    currency: "BTC",
    medium: "blockchain",
    sendAmount: 2.41526674,
    receiveAmount: 2.41526674,
    details: { account: WALLET },
  },
};
export const CARD_TRADE = {
  ...ANY_PURCHASE,
  state: "awaiting_transfer_in",
  outAmountExpected: 2.41526674,
  quoteExpireTime: "2016-04-01T12:38:19Z",
};
export const CANCELLED_TRADE = {
  ...ANY_PURCHASE,
  state: "cancelled",
  outAmountExpected: 2.41526674,
  updateTime: "2016-04-01T12:34:37Z",
};
export const COMPLETED_PURCHASE = {
  ...ANY_PURCHASE,
  state: "completed",
  outAmount: 2.41551728,
  transferOut: { ...ANY_PURCHASE.transferOut, details: { account: WALLET, transaction: TRANSACTION } },
};
const address = {
  street: "123 Example Street",
  zipcode: "12345",
  city: "Exampleville",
  state: "CA",
  country: "US",
};
export const BANK_ACCOUNT = {
  account: { currency: "DKK", bic: "HIASDMIASD", number: "1234-34235-3324-2342" },
  bank: { name: "Bank name", address },
  holder: { name: "John Doe", address },
};
export const BANK_TRADE = {
  ...CARD_TRADE,
  transferIn: { ...DOLLARS, medium: "bank", details: BANK_ACCOUNT },
};
export const COMPLETED_SALE = {
  ...ANY_TRADE,
  id: 113475348,
  state: "completed",
  inCurrency: "BTC",
  outCurrency: "USD",
  inAmount: 2.41551728,
  outAmount: 1000,
  transferIn: {
    currency: "BTC",
    sendAmount: 2.41551728,
    receiveAmount: 2.41551728,
    medium: "blockchain",
    details: { account: WALLET, paymentUri: `bitcoin:${WALLET}?amount=2.41551728`, transaction: TRANSACTION },
  },
  transferOut: { ...DOLLARS, medium: "bank", mediumReceiveAccountId: 12345 },
};

/** The real client and a linked account, before a server that can sign in and otherwise answers only by `script`. */
export async function atCoinifyPage(script = {}, settings = {}) {
  let grants = 0;
  const auth = () => ({
    body: { access_token: `access-${++grants}`, refresh_token: `refresh-${grants}`, expires_in: 1200 },
  });
  const server = await startScriptedServer({ auth, ...script });
  const clock = manualClock(Date.now());
  const { client } = connectClient(
    { provider: "coinify", partnerId: "sample-partner", baseUrl: server.origin, ...settings },
    clock,
  );
  let token = "sample-offline-token";
  const secret = {
    get: async () => token,
    async set(value) {
      token = value;
    },
  };
  const account = { remoteId: "754035", remoteIds: {}, linked: false, sent: {}, standing: null, secret };
  const applicant = (kind, facts) => ({
    dossier: {
      customer: {
        id: "sample",
        kind,
        name: "Sample",
        problems: {},
        facts: { ...COINIFY_FIELDS[kind], ...facts },
      },
    },
  });
  return { client, server, clock, account, applicant };
}
