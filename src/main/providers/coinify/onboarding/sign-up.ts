import { sign } from "node:crypto";
import { z } from "zod";
import { declined } from "../../declines.ts";
import { ProviderError } from "../../errors.ts";
import type { Account, FiledAccount, Sighting, StepResult } from "../../onboarding.ts";
import { partField, textField } from "../../reply-fields.ts";
import type { Api } from "../api.ts";
import { Refusal } from "../calls.ts";
import { readTrader } from "./trader.ts";

export const SIGN_UP_KEY = "sign-up";
/** A linked trader's own address, which need not be the dossier's. */
export const LINKED_EMAIL = "e-mail";

export const signUpSchema = z.object({
  email: z.string(),
  accountType: z.string(),
  profile: z.object({ address: z.object({ country: z.string(), state: z.string().optional() }) }),
});
export type SignUp = z.infer<typeof signUpSchema>;

const grantSchema = partField({
  trader: partField({ id: textField }),
  offlineToken: textField,
  offline_token: textField,
}).transform(({ trader, offlineToken, offline_token }) => ({
  id: trader.id,
  token: offlineToken ?? offline_token,
}));

/** The desk's word that this e-mail address is the customer's. It has no expiry, so a wrong clock cannot spoil it. */
function emailToken({ name, settings }: Api, email: string): string {
  if (!settings.privateKeyPem) {
    throw declined("unauthorized", `${name} has no signing key. Make or import one in Settings.`);
  }
  const signed = [{ alg: "RS256", typ: "JWT" }, { email }]
    .map((part) => Buffer.from(JSON.stringify(part)).toString("base64url"))
    .join(".");
  return `${signed}.${sign("sha256", Buffer.from(signed), settings.privateKeyPem).toString("base64url")}`;
}

function blamingKey(error: unknown): never {
  if (!(error instanceof Refusal && error.isAboutToken)) throw error;
  const message = `${error.message} Check the partner id, and that Coinify has the public half of the signing key.`;
  throw new ProviderError("unauthorized", message, error.details);
}

export async function signUp(api: Api, account: Account, payload: SignUp): Promise<StepResult> {
  if (account.remoteId !== null) return {};
  const jwt = emailToken(api, payload.email);
  const { partnerId } = api.settings;
  const body = { ...payload, partnerId, trustedEmailValidationToken: jwt, generateOfflineToken: true };
  const { id, token } = await api
    .anonymous("sign up", { body, secrets: [jwt] }, ({ data, unusable }) => {
      const { id, token } = grantSchema.parse(data);
      if (id === null || token === null) throw unusable("a sign-up that lacks the trader's id or token");
      return { id, token };
    })
    .catch(blamingKey);
  await account.secret.set(token);
  return { remoteId: id };
}

/** The address that the trader signed up with, whatever the dossier says by now. */
export function signedUpEmail({ sent, remoteIds }: Account): string | undefined {
  return remoteIds[LINKED_EMAIL] ?? signUpSchema.safeParse(sent[SIGN_UP_KEY]).data?.email;
}

/** Ends the old token, and keeps the new one. */
export async function resetOfflineToken(api: Api, account: FiledAccount, email: string): Promise<void> {
  // Coinify finds the trader by the address alone, so this would end the token of whoever has it.
  account.refuseAnothers((other) => signedUpEmail(other)?.toLowerCase() === email.toLowerCase());
  const request = { bearer: emailToken(api, email), body: { email, partnerId: api.settings.partnerId } };
  const token = await api.anonymous("reset offline token", request, ({ data, unusable }) => {
    const { token } = grantSchema.parse(data);
    if (token === null) throw unusable("a reset that has no token");
    return token;
  });
  await account.secret.set(token);
}

/** A lost reply held the only token. A reset gets another, and fails if there is no such trader. */
export async function findSignUp(api: Api, account: FiledAccount, { email }: SignUp): Promise<Sighting> {
  if (account.remoteId !== null) return { outcome: "found", result: {} };
  try {
    await resetOfflineToken(api, account, email);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    // Assumed: how Coinify says that it knows no such address.
    if (error.status === 404 || /(user|trader|e-?mail).*not.found/i.test(error.said))
      return { outcome: "absent" };
    return {
      outcome: "cannot_tell",
      reason: `Bureau cannot tell whether ${email} was signed up. ${error.message}`,
    };
  }
  return { outcome: "found", result: { remoteId: (await readTrader(api.as(account))).id } };
}
