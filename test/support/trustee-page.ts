import { createHmac } from "node:crypto";
import { startScriptedServer } from "./scripted-server.ts";

// The values of the examples on the Trustee Universal Interface's page. The keys are made up.

export const KEYS = { publicKey: "sample-public-key", secret: "sample-trustee-secret" };
export const ORDER_ID = "QCqQF7U2BTebKL3Z";
export const DEPOSIT_ADDRESS = "1BLvYTj7oDgYVA21sYNdxj96dKoUHvdazc";
export const PAYOUT_ADDRESS = "0xc24D2f7E2d6355dCe30C45CcDdA56b5C5fecC254";

/** One `<item>`. A list repeats its tag. */
export function item(fields) {
  const tags = Object.entries(fields).flatMap(([tag, values]) =>
    [values].flat().map((value) => `<${tag}>${value}</${tag.split(" ")[0]}>`),
  );
  return `<item>${tags.join("")}</item>`;
}

export function feed(...items) {
  return { body: `<rates>\n${items.map(item).join("\n")}\n</rates>` };
}

export const PAGE_ITEMS = [
  {
    from: "XMR",
    to: "QWRUB",
    in: "1.00000000",
    out: "21284.32320000",
    amount: "851556.18",
    fromfee: "0.000000 XMR",
    tofee: "0.00 RUB",
    minamount: "0.039796 XMR",
    maxamount: "3.757901 XMR",
  },
  {
    from: "LTC",
    to: "CARDRUB",
    in: "1.00000000",
    out: "13596.07014551",
    amount: "851556.18",
    fromfee: "0.000000 LTC",
    tofee: "0.00 RUB",
    minamount: "0.552109 LTC",
    maxamount: "3.330972 LTC",
  },
];
/** The page lists neither pair of its other examples. These have their rates and fees, and made-up limits. */
export const BTC_TO_ETH = {
  from: "BTC",
  to: "ETH",
  in: "1",
  out: "16.696118100522533",
  tofee: "0.0036 ETH",
  minamount: "0.0005 BTC",
  maxamount: "2 BTC",
};
export const RUB_TO_BTC = {
  from: "CARDRUB",
  to: "BTC",
  in: "3079761.9",
  out: "1",
  fromfee: "1 %",
  tofee: "0.0005 BTC",
};

export const ESTIMATE_REQUEST = { from: "BTC", to: "ETH", fromAmount: 0.001, extraFromFee: 0.002 };

export const ESTIMATE = {
  from: "BTC",
  to: "ETH",
  fromNetwork: "BTC",
  toNetwork: "ETH",
  fromAmount: 0.001,
  toAmount: 0.013062,
  fromRate: 1,
  toRate: 16.696118100522533,
  fromFee: 0,
  toFee: 0.0036,
  extraFromFee: 0.000002,
  extraToFee: 0,
  fromRevenueShare: 0,
  toRevenueShare: 0,
};

export const WORKED_ESTIMATE = {
  from: "CARDRUB",
  to: "BTC",
  fromNetwork: null,
  toNetwork: "BTC",
  fromAmount: 6500,
  toAmount: 0.001579,
  fromRate: 3079761.9,
  toRate: 1,
  fromFee: 65,
  toFee: 0.0005,
  extraFromFee: 32.17,
  extraToFee: 0,
  fromRevenueShare: 32.5,
  toRevenueShare: 0,
};

export const CREATE_REQUEST = {
  ...ESTIMATE_REQUEST,
  toAmount: 0.013018,
  toPaymentDetails: PAYOUT_ADDRESS,
  userId: "4MkQ4RTk",
};

export const CREATED = {
  id: ORDER_ID,
  status: "WAITING",
  payCryptoAddress: DEPOSIT_ADDRESS,
  toPaymentDetails: PAYOUT_ADDRESS,
  ...ESTIMATE,
  toAmount: 0.013048,
  toRate: 16.682383815934614,
};

/** The reply of both check and restore. */
export const CHECKED = { ...CREATED, fromAmountReceived: 0 };

/** As an exchanger written in JavaScript signs. It shares no code with the client. */
export function signatureOf(body, timestamp, { signing = "current", secret = KEYS.secret } = {}) {
  const keys = Object.keys(body)
    .sort()
    .filter((key) => body[key] && typeof body[key] !== "object");
  const pairs = [...keys.map((key) => [key, body[key]]), ["timestamp", timestamp]];
  const text = pairs
    .map(([key, value]) => `${signing === "current" ? key : ""}${value}`.toLowerCase())
    .join("");
  return createHmac("sha512", secret).update(text).digest("hex");
}

function isSigned({ method, query, text, headers }, options) {
  const expected = signatureOf(
    method === "GET" ? query : JSON.parse(text),
    headers["trustee-timestamp"],
    options,
  );
  return headers["trustee-public-key"] === KEYS.publicKey && headers["trustee-signature"] === expected;
}

/** A script entry that checks the request's signature and signs its reply. `body` is an object, or JSON text. */
export function signed(body, options = {}) {
  return (request) => {
    const timestamp = String(options.timestamp ?? Date.now());
    if (!isSigned(request, options)) {
      const refusal = { errorCode: "PROVIDER_ERROR", message: "Invalid signature" };
      return { status: 401, headers: { "trustee-timestamp": timestamp }, body: refusal };
    }
    const signature = signatureOf(typeof body === "string" ? JSON.parse(body) : body, timestamp, options);
    return { headers: { "trustee-timestamp": timestamp, "trustee-signature": signature }, body };
  };
}

/** Answers as the page does, unless `changes` says otherwise. `connection` is for `bureau connection add`. */
export async function serveTrusteePage(changes = {}) {
  const server = await startScriptedServer({
    rates: feed(BTC_TO_ETH, RUB_TO_BTC, ...PAGE_ITEMS),
    estimate: (request) =>
      signed(JSON.parse(request.text).from === "CARDRUB" ? WORKED_ESTIMATE : ESTIMATE)(request),
    create: signed(CREATED),
    check: signed(CHECKED),
    cancel: signed({ status: "SUCCESS" }),
    restore: signed(CHECKED),
    ...changes,
  });
  const urls = Object.fromEntries(
    Object.keys(server.script).map((name) => [name, `${server.origin}/${name}`]),
  );
  return { ...server, connection: { provider: "trustee", ...KEYS, urls } };
}
