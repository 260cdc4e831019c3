import { z } from "zod";
import type { ConnectionField } from "../../../shared/connections.ts";
import { toAmount } from "../../../shared/money.ts";
import { keySetting, optionalSetting, secretSetting, urlSetting } from "../setting-fields.ts";

const signingSchema = z.enum(["current", "legacy"], 'The signing form is "current" or "legacy".');
export type Signing = z.infer<typeof signingSchema>;

/** Stops at 0.1, so that 0.5 written for 0.5 % does not take half of a customer's money. */
const fractionSchema = z
  .string()
  .trim()
  .transform((text) => text.replace(",", "."))
  .pipe(
    z.string().regex(/^0(\.(0\d{0,7}|10*))?$/, "Write the fee as a fraction from 0 to 0.1: 0.005 is 0.5 %."),
  )
  .transform(toAmount);

export const settingsSchema = z.strictObject({
  publicKey: keySetting("public key"),
  secret: secretSetting("secret"),
  signing: optionalSetting(signingSchema).transform((signing) => signing ?? "current"),
  urls: z.strictObject({
    rates: urlSetting("rates URL"),
    estimate: urlSetting("estimate URL"),
    create: urlSetting("create URL"),
    check: urlSetting("check URL"),
    cancel: optionalSetting(urlSetting("cancel URL")),
    restore: optionalSetting(urlSetting("restore URL")),
  }),
  extraFromFee: optionalSetting(fractionSchema),
  extraToFee: optionalSetting(fractionSchema),
  redirectUrl: optionalSetting(urlSetting("return URL")),
});
export type Settings = z.infer<typeof settingsSchema>;

const FEE_FIELD = {
  kind: "text",
  optional: true,
  placeholder: "0.005",
  help: "A fraction, not a percentage: 0.005 is 0.5 %. At most 0.1.",
} as const;

export const FIELDS: ConnectionField[] = [
  {
    path: "publicKey",
    label: "Public key",
    kind: "secret",
    help: "Both keys are agreed with the exchanger.",
  },
  { path: "secret", label: "Secret", kind: "secret" },
  {
    path: "signing",
    label: "Signing form",
    kind: "choice",
    optional: true,
    help: "If unsure, leave it: the connection check says which form the exchanger speaks.",
    choices: [
      { value: "current", label: "Current" },
      { value: "legacy", label: "Legacy" },
    ],
  },
  { path: "urls.rates", label: "Rates URL", kind: "url", help: "The XML list of exchange ways." },
  { path: "urls.estimate", label: "Estimate URL", kind: "url" },
  { path: "urls.create", label: "Create URL", kind: "url" },
  { path: "urls.check", label: "Check URL", kind: "url" },
  { path: "urls.cancel", label: "Cancel URL", kind: "url", optional: true },
  { path: "urls.restore", label: "Restore URL", kind: "url", optional: true },
  { path: "extraFromFee", label: "Desk's fee on the amount sent", ...FEE_FIELD },
  { path: "extraToFee", label: "Desk's fee on the amount received", ...FEE_FIELD },
  {
    path: "redirectUrl",
    label: "Return URL",
    kind: "url",
    optional: true,
    help: "Where the exchanger's payment page sends a customer who has paid by card or bank.",
  },
];
