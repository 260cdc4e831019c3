import { createHmac } from "node:crypto";
import { startScriptedServer } from "./scripted-server.ts";

// The values of the examples on FixedFloat's API page. The keys, and whatever is marked so, are made up.

export const KEYS = { apiKey: "sample-api-key", apiSecret: "sample-api-secret" };
export const TOKEN = "TESTTOKENvRB90NOtr397kHY3PJ1VRy2p29HHaN7";
export const DEPOSIT_ADDRESS = "1Jv11eRMNPwRc1jK1A1Pye5cH2kc5urtLP";
/** The page's create request names one payout address, and its reply another. */
export const REQUESTED_ADDRESS = "TAzsQ9Gx8eqFNFSKbeXrbi45CuVPHzA8wr";
export const PAYOUT_ADDRESS = "TVnbp1VCJ1TpWMom4k3URfFky9FGfPdZPd";

const BTC = { code: "BTC", coin: "BTC", network: "BTC" };
const BNB = { code: "BSC", coin: "BNB", network: "BSC" };
const TETHER = { code: "USDTTRC", coin: "USDT", network: "TRX" };
const OPEN = { recv: true, send: true, tag: null };

/** The page prints the first entry. The others name the currencies of its other examples. */
export const CCIES = [
  {
    ...BTC,
    ...OPEN,
    name: "Bitcoin",
    logo: "https://ff.io/assets/images/coins/svg/btc.svg",
    color: "#f7931a",
    priority: "5",
  },
  { ...BNB, ...OPEN, name: "BNB" },
  { ...TETHER, ...OPEN, name: "Tether (TRC20)" },
];

export const PRICE_REQUEST = {
  fromCcy: "BTC",
  toCcy: "USDTTRC",
  amount: 0.5,
  direction: "from",
  type: "float",
};

const PRICE = {
  from: {
    ...BNB,
    amount: "0.040297",
    rate: "0.01452202",
    precision: 8,
    min: "0.005053",
    max: "967.072057",
    usd: "12.28",
    btc: "0.00058813",
  },
  to: {
    ...BTC,
    amount: "0.00055984",
    rate: "68.164781",
    precision: 8,
    min: "0.0000479",
    max: "14.04381911",
    usd: "11.69",
  },
  errors: [],
  ccies: [{ code: "ADA", recv: true, send: true }],
};

/** The page prints no price for its order's pair. This one has the order's amounts, and made-up limits. */
export const ORDER_PRICE = {
  from: { ...BTC, amount: "0.5", min: "0.0005", max: "14" },
  to: { ...TETHER, amount: "11062.065", min: "10", max: "300000" },
  errors: [],
};

const NO_TX = {
  id: null,
  amount: null,
  fee: null,
  ccyfee: null,
  timeReg: null,
  timeBlock: null,
  confirmations: null,
};
const BLANK = { tag: null, tagName: null, tx: NO_TX };

/** The reply of `order`. That of `create` adds the token. */
const ORDER = {
  id: "TESTID",
  type: "float",
  email: "",
  status: "NEW",
  time: {
    reg: 1676458603,
    start: null,
    finish: null,
    update: 1676458603,
    expiration: 1676460403,
    left: 1800,
  },
  from: {
    ...BTC,
    ...BLANK,
    name: "Bitcoin",
    alias: "bitcoin",
    amount: "0.50000000",
    address: DEPOSIT_ADDRESS,
    addressAlt: null,
    reqConfirmations: 1,
    maxConfirmations: 6,
  },
  to: {
    ...TETHER,
    ...BLANK,
    name: "Tether (TRC20)",
    alias: "usdt",
    amount: "11062.06500000",
    address: PAYOUT_ADDRESS,
  },
  back: {
    ...BLANK,
    code: null,
    coin: null,
    network: null,
    name: null,
    alias: null,
    amount: null,
    address: null,
  },
  emergency: { status: [], choice: "NONE", repeat: 0 },
};

const QR = [
  { title: "With amount", src: "", checked: true },
  { title: "Address", src: "", checked: false },
];

export function success(data) {
  return { body: { code: 0, msg: "", data } };
}

/** A successful reply with the page's order, changed at the top level or inside one of its parts. */
export function orderWith(changes = {}) {
  const merged = Object.entries(changes).map(([key, value]) => [
    key,
    value?.constructor === Object ? { ...ORDER[key], ...value } : value,
  ]);
  return success({ ...ORDER, ...Object.fromEntries(merged) });
}

export function isSigned({ headers, text }) {
  const signature = createHmac("sha256", KEYS.apiSecret).update(text).digest("hex");
  return headers["x-api-key"] === KEYS.apiKey && headers["x-api-sign"] === signature;
}

/** Answers as the page does, unless `changes` says otherwise. `connection` is for `bureau connection add`. */
export async function serveFixedFloatPage(changes = {}) {
  const server = await startScriptedServer({
    ccies: (request) =>
      isSigned(request) ? success(CCIES) : { body: { code: "501", msg: "Not have permission", data: null } },
    price: ({ text }) => success(JSON.parse(text).fromCcy === "BSC" ? PRICE : ORDER_PRICE),
    create: orderWith({ token: TOKEN }),
    order: orderWith(),
    emergency: success(true),
    setEmail: success(true),
    qr: success(QR),
    ...changes,
  });
  return { ...server, connection: { provider: "fixedfloat", ...KEYS, baseUrl: server.origin } };
}
