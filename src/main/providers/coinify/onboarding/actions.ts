import type { AccountAction } from "../../../../shared/customers/onboarding.ts";
import type { Party } from "../../../../shared/customers/party.ts";
import { declined } from "../../declines.ts";
import type { Account, AccountActionRequest, ActionResult, FiledAccount } from "../../onboarding.ts";
import { detailsOf } from "../../provider-text.ts";
import { partField, textField } from "../../reply-fields.ts";
import type { Api } from "../api.ts";
import { bankAccountSchema, furtherBankFacts, numberOf } from "../bank-accounts.ts";
import { ignoreReply } from "../calls.ts";
import { isSandbox } from "../settings.ts";
import { attemptFacts, linksOf, readAttempt, startAttempt } from "./identification.ts";
import { LINKED_EMAIL, resetOfflineToken, signedUpEmail } from "./sign-up.ts";
import { readTrader } from "./trader.ts";

/** Set for a trader that was made elsewhere and taken over by its e-mail address. */
export const TAKEN_OVER = "taken-over";

export const ITEM_ACTIONS = {
  showAttempt: { id: "show-identification", label: "Check this attempt", reads: true },
  showBankAccount: { id: "show-bank-account", label: "Show all details", reads: true },
  removeBankAccount: {
    id: "remove-bank-account",
    label: "Remove the bank account",
    confirm: "Coinify will pay no further sale to this account.",
    danger: true,
  },
} satisfies Record<string, AccountAction>;

const IDENTIFY: AccountAction = {
  id: "identify",
  label: "Start a new identification",
  description: "Gets a new link to hand to the customer.",
};
const APPROVE: AccountAction = {
  id: "sandbox-approve",
  label: "Approve the identification (sandbox)",
  description: "Skips the identity check. Only Coinify's sandbox allows it.",
};
const RESEND_DOCUMENTS: AccountAction = {
  id: "resend-documents",
  label: "Resend the request for company documents",
};
const RESEND_FUNDS: AccountAction = { id: "resend-funds", label: "Resend the source-of-funds questionnaire" };
const RESEND_DILIGENCE: AccountAction = {
  id: "resend-diligence",
  label: "Resend the due diligence questionnaire",
};
const SHOW_ADDRESS: AccountAction = {
  id: "show-address",
  label: "Show the address that Coinify holds",
  reads: true,
};
const SIGN_OUT: AccountAction = {
  id: "sign-out",
  label: "Revoke the current session",
  description: "Ends the refresh token in use. Bureau signs in afresh when it next needs to.",
};
const RESET: AccountAction = {
  id: "reset-token",
  label: "Reset the offline token",
  confirm: "The old token stops working, also for any other system that uses it. Bureau keeps the new one.",
};
const TAKE_OVER: AccountAction = {
  id: "take-over",
  label: "Take over an existing trader",
  description: "For a trader with the dossier's e-mail address, whose offline token you do not have.",
  confirm: "That trader gets a new offline token. The old one stops working wherever it is used.",
};

const addressSchema = partField({
  street: textField,
  postalCode: textField,
  city: textField,
  state: textField,
  country: textField,
});

function traderEmail(party: Party, account: Account): string | undefined {
  return signedUpEmail(account) ?? party.facts.email;
}

export function actionsFor({ settings }: Api, party: Party, account: Account): AccountAction[] {
  const canReset = Boolean(settings.privateKeyPem && traderEmail(party, account));
  if (account.remoteId === null) return canReset ? [TAKE_OVER] : [];
  const needsIdentifying = party.kind === "person" && account.standing?.state !== "approved";
  return [
    ...(needsIdentifying ? [IDENTIFY] : []),
    ...(needsIdentifying && isSandbox(settings) ? [APPROVE] : []),
    ...(party.kind === "company" ? [RESEND_DOCUMENTS] : []),
    RESEND_FUNDS,
    RESEND_DILIGENCE,
    SHOW_ADDRESS,
    SIGN_OUT,
    ...(canReset ? [RESET] : []),
  ];
}

export async function actOn(
  api: Api,
  { actionId, itemId }: AccountActionRequest,
  party: Party,
  account: FiledAccount,
): Promise<ActionResult> {
  const { name, settings } = api;
  const call = api.as(account);
  const id = itemId ?? "";
  const email = traderEmail(party, account) ?? "";
  const resent = (what: string) => () => ({ message: `${name} has e-mailed the customer ${what} again.` });

  switch (actionId) {
    case IDENTIFY.id: {
      const attempt = await startAttempt(call, { returnUrl: settings.returnUrl });
      return { message: `Started a new identification at ${name}.`, links: linksOf(attempt) };
    }
    case APPROVE.id: {
      const attempt = await startAttempt(call, { returnUrl: settings.returnUrl, state: "approved" });
      return { message: `Asked ${name}'s sandbox to skip the identity check.`, facts: attemptFacts(attempt) };
    }
    case RESEND_DOCUMENTS.id:
      return call("resend documents e-mail", {}, resent("its request for company documents"));
    case RESEND_FUNDS.id:
      return call("resend funds e-mail", {}, resent("the source-of-funds questionnaire"));
    case RESEND_DILIGENCE.id:
      return call("resend due diligence e-mail", {}, resent("the due diligence questionnaire"));
    case SHOW_ADDRESS.id: {
      const { street, postalCode, city, state, country } = await call("address", {}, ({ data }) =>
        addressSchema.parse(data),
      );
      const facts = detailsOf({
        Street: street,
        "Postal code": postalCode,
        City: city,
        State: state,
        Country: country,
      });
      return { message: `Read the address that ${name} holds.`, facts };
    }
    case SIGN_OUT.id:
      await api.signOut(account);
      return { message: `Revoked the customer's session at ${name}.` };
    case RESET.id:
      await resetOfflineToken(api, account, email);
      return { message: `${name} gave the customer a new offline token. The old one no longer works.` };
    case TAKE_OVER.id: {
      await resetOfflineToken(api, account, email);
      const { id: remoteId } = await readTrader(call);
      const remoteIds = { [TAKEN_OVER]: remoteId, [LINKED_EMAIL]: email };
      return { message: `Took over trader ${remoteId} at ${name}.`, remoteId, remoteIds };
    }
    case ITEM_ACTIONS.showAttempt.id: {
      const attempt = await call("identification", { id }, readAttempt);
      return {
        message: `Read an identification at ${name}.`,
        facts: attemptFacts(attempt),
        links: linksOf(attempt),
      };
    }
    case ITEM_ACTIONS.showBankAccount.id: {
      const held = await call("bank account", { id }, ({ data }) => bankAccountSchema.parse(data));
      const main = {
        Number: numberOf(held),
        BIC: held.account.bic,
        Holder: held.holder.name,
        Bank: held.bank.name,
      };
      return {
        message: `Read a bank account at ${name}.`,
        facts: [...detailsOf(main), ...furtherBankFacts(held)],
      };
    }
    case ITEM_ACTIONS.removeBankAccount.id:
      await call("delete bank account", { id }, ignoreReply);
      return { message: `Removed a bank account at ${name}.` };
    default:
      throw declined("not_allowed", `${name} has no such action.`);
  }
}
