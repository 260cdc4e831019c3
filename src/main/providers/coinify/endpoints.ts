import type { WireRequest } from "../wire.ts";

interface Endpoint {
  method: WireRequest["method"];
  /** As the pages write it. */
  path: string;
  /** It changes something that matters, so a lost reply leaves doubt. */
  acts: boolean;
}

const get = (path: string): Endpoint => ({ method: "GET", path, acts: false });
const post = (path: string): Endpoint => ({ method: "POST", path, acts: true });
const harmlessPost = (path: string): Endpoint => ({ ...post(path), acts: false });

/** By the name that the request log shows. */
export const ENDPOINTS = {
  "sign up": post("/signup/trader"),
  "sign in": harmlessPost("/auth"),
  "sign out": post("/auth/revoke"),
  "reset offline token": post("/users/reset-offline-token"),

  trader: get("/traders/me"),
  address: get("/traders/me/address"),
  "send address": post("/traders/me/address"),
  "send corporate details": post("/traders/me/corporate-details"),
  "volume buckets": get("/traders/me/source-of-funds/annual-trade-volume-buckets"),
  "send source of funds": post("/traders/me/source-of-funds"),
  "send shareholder relation": post("/traders/me/shareholder-relation"),
  "send PEP status": post("/traders/me/pep"),
  "resend funds e-mail": post("/traders/me/resend-proof-of-source-of-funds-email"),
  "resend due diligence e-mail": post("/traders/me/resend-enhanced-due-diligence-email"),
  "resend documents e-mail": post("/traders/me/resend-kyb-upload-email"),

  "start identification": post("/kyc/identification-attempts"),
  identifications: get("/kyc/identification-attempts"),
  identification: get("/kyc/identification-attempts/<id>"),

  "add bank account": post("/bank-accounts"),
  "bank accounts": get("/bank-accounts"),
  "bank account": get("/bank-accounts/<id>"),
  "delete bank account": { method: "DELETE", path: "/bank-accounts/<id>", acts: true },

  "payment methods": get("/trades/payment-methods"),
  quote: harmlessPost("/trades/quote"),
  "quote details": get("/trades/quote/:id/details"),
  create: post("/trades"),
  trades: get("/trades"),
  trade: get("/trades/<id>"),
  cancel: { method: "PATCH", path: "/trades/<id>/cancel", acts: true },
  "test completion": post("/trades/<id>/test/complete-trade"),
  "test bank transfer": post("/trades/<id>/test/bank-transfer"),
} as const satisfies Record<string, Endpoint>;

export type Operation = keyof typeof ENDPOINTS;
