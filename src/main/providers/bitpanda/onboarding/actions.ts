import { optionsOf, YES_NO } from "../../../../shared/customers/choices.ts";
import type { AccountAction, WebLink } from "../../../../shared/customers/onboarding.ts";
import { describePercent } from "../../../../shared/customers/ownership.ts";
import { describeBytes } from "../../../../shared/files.ts";
import { Decimal, toAmount } from "../../../../shared/money.ts";
import { dayOf } from "../../../../shared/period.ts";
import { ProviderError } from "../../errors.ts";
import type { Account, AccountActionRequest, ActionResult, Applicant } from "../../onboarding.ts";
import { detailsOf, plainText, safeLink } from "../../provider-text.ts";
import { readAmount } from "../../reply-fields.ts";
import type { Call } from "../api.ts";
import { MEMBERS, type MemberKind } from "../endpoints/businesses.ts";
import { FILES } from "../endpoints/files.ts";
import { QUESTIONNAIRES } from "../endpoints/questionnaires.ts";
import { USERS } from "../endpoints/users.ts";
import { isRefused } from "../replies.ts";
import { memberPath, nameIn } from "./business-steps.ts";
import { userPath } from "./delivery.ts";
import { accountTypeOf } from "./forms.ts";
import { inWords } from "./standing.ts";

const OFFBOARDING_REASONS = {
  business_relation_end: "The business relationship has ended",
  compliance: "Compliance",
  deceased: "The customer has died",
  dunning_unsuccessful: "Debts could not be collected",
  insolvency: "Insolvency",
  mentally_incapacitated: "The customer has lost legal capacity",
  other: "Another reason",
};

const LEGAL_DOCUMENTS: AccountAction = {
  id: "legal_documents",
  label: "Show the legal documents",
  reads: true,
};
const ACCEPTED_TERMS: AccountAction = { id: "accepted_terms", label: "Show the accepted terms", reads: true };
const FINAL_CHECK: AccountAction = {
  id: "final_check",
  label: "Record the final check",
  description: "A customer in the UK confirms, after the cooling-off period, that they still want to trade.",
  confirm:
    "This tells Bitpanda that the customer has confirmed, after the cooling-off period, that they want to trade.",
};
const OFFBOARD: AccountAction = {
  id: "offboard",
  label: "Ask for off-boarding",
  confirm:
    "Bitpanda will review the request by hand, and may then close the account and sell what it holds. Bureau cannot take the request back.",
  danger: true,
  fields: [
    { id: "reason", kind: "single", label: "Reason", choices: optionsOf(OFFBOARDING_REASONS) },
    { id: "noticeOn", kind: "date", label: "First notice of termination", optional: true },
    {
      id: "liquidate",
      kind: "single",
      label: "Recommend selling the assets",
      choices: optionsOf(YES_NO),
      optional: true,
    },
  ],
};
const INACTIVATE: AccountAction = {
  id: "inactivate",
  label: "Make the account inactive",
  confirm: "The customer will no longer be able to trade. Only Bitpanda can make the account active again.",
  danger: true,
};

export function actionsFor({ dossier: { customer } }: Applicant, account: Account): AccountAction[] {
  if (account.remoteId === null) return [LEGAL_DOCUMENTS];
  const isOpen = account.standing?.state !== "closed";
  const isInUk = customer.kind === "person" && customer.facts["address.country"] === "GB";
  return [
    ACCEPTED_TERMS,
    LEGAL_DOCUMENTS,
    ...(isOpen && isInUk ? [FINAL_CHECK] : []),
    ...(isOpen ? [INACTIVATE] : []),
    ...(account.remoteIds.offboardingAskedOn ? [] : [OFFBOARD]),
  ];
}

function linksTo(documents: { title: string | null; url: string | null }[]): WebLink[] {
  return documents.flatMap(({ title, url }) => {
    const link = safeLink(url);
    return link ? [{ label: plainText(title ?? link), url: link }] : [];
  });
}

interface Asking extends AccountActionRequest, Applicant {
  call: Call;
  account: Account;
}

const DEEDS: Readonly<Record<string, (asking: Asking) => Promise<ActionResult>>> = {
  async legal_documents({ call, dossier: { customer } }) {
    const query = { country: customer.facts["address.country"], account_type: accountTypeOf(customer) };
    const links = linksTo((await call(QUESTIONNAIRES.legalDocuments, { query })).body.data);
    return { message: `Read Bitpanda's legal documents: ${links.length} listed.`, links };
  },

  async accepted_terms({ call, account }) {
    const terms = (await call(USERS.acceptedTerms, { path: userPath(account) })).body.data;
    const facts = terms.map(({ id, title, version, accepted_at }) => ({
      label: plainText([title ?? `Terms ${id}`, version].filter(Boolean).join(", version ")),
      value: accepted_at ? `Accepted on ${plainText(dayOf(accepted_at))}` : "Accepted",
    }));
    return {
      message: `Read the terms that Bitpanda holds as accepted: ${terms.length}.`,
      facts,
      links: linksTo(terms),
    };
  },

  async final_check({ call, account }) {
    await call(USERS.acceptFinalCheck, { path: userPath(account) });
    return { message: "Bitpanda has recorded the customer's final check." };
  },

  async offboard({ call, account, input, dossier, now }) {
    const body = {
      reason: input.reason,
      first_notice_of_termination: input.noticeOn,
      country_of_residence: dossier.customer.facts["address.country"],
      liquidate_assets: input.liquidate === undefined ? undefined : input.liquidate === "yes",
    };
    await call(USERS.offboard, { path: userPath(account), body });
    const message = "Bitpanda has the request for off-boarding, and will review it by hand.";
    return { message, remoteIds: { offboardingAskedOn: dayOf(now) } };
  },

  async inactivate({ call, account }) {
    await call(USERS.inactivate, { path: userPath(account) });
    return { message: "The account at Bitpanda is inactive now." };
  },

  async member({ call, account, itemId }) {
    const [key = "", id = ""] = Object.entries(account.remoteIds).find(([, held]) => held === itemId) ?? [];
    const kind = key.replace(/\/.*/, "") as MemberKind;
    const held = (await call(MEMBERS[kind].endpoints.details, { path: memberPath(account, kind, id) })).body
      .data;
    const fraction = readAmount(held.direct_ownership_percentage ?? held.ownership_percentage);
    const share = fraction && describePercent(toAmount(new Decimal(fraction).times(100)));
    const facts = detailsOf({
      Name: nameIn(held),
      "Born or incorporated": held.birth_date,
      Share: share,
      ID: id,
    });
    return { message: `Read what Bitpanda holds of ${plainText(nameIn(held) || id)}.`, facts };
  },

  async file({ call, itemId }) {
    const [file] = (await call(FILES.details, { path: { "File-ID": itemId ?? "" } })).body.data;
    const size = file.size === null ? null : describeBytes(file.size);
    const facts = detailsOf({
      Name: file.name,
      Purpose: inWords(file.purpose),
      Type: file.mime_type,
      Size: size,
    });
    return { message: `Bitpanda holds the file ${plainText(file.name ?? file.id)}.`, facts };
  },

  async download({ call, account, itemId }) {
    const name =
      account.standing?.lists.flatMap(({ items }) => items).find(({ id }) => id === itemId)?.title ?? "file";
    try {
      const { body } = await call(FILES.contents, { path: { "File-ID": itemId ?? "" } });
      return { message: `Downloaded ${name} from Bitpanda.`, file: { name, bytes: body } };
    } catch (error) {
      if (!isRefused(error, 403)) throw error;
      const message =
        "Bitpanda does not give back files that hold personal data. The desk's own copy is under Documents.";
      throw new ProviderError("not_allowed", message, error.details);
    }
  },
};

export function act(asking: Asking): Promise<ActionResult> {
  const deed = DEEDS[asking.actionId];
  if (!deed) throw new Error(`Bitpanda has no action "${asking.actionId}".`);
  return deed(asking);
}
