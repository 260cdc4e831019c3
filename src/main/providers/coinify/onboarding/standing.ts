import type { AccountState, ItemList, Standing } from "../../../../shared/customers/onboarding.ts";
import type { Account } from "../../onboarding.ts";
import { detailsOf, plainText } from "../../provider-text.ts";
import type { Priority } from "../../wire.ts";
import { listBankAccounts, type TraderBankAccount } from "../bank-accounts.ts";
import type { Call } from "../calls.ts";
import { ITEM_ACTIONS } from "./actions.ts";
import { type Attempt, attemptFacts, linksOf, listAttempts, reasonOf, stageOf } from "./identification.ts";
import { isBankKey } from "./plan.ts";
import { ACCOUNT_TYPES, readTrader, type Trader, type TraderState } from "./trader.ts";

const LABELS: Readonly<Record<TraderState, string>> = {
  corporateDetailsState: "Company details",
  addressState: "Address",
  sourceOfFundsState: "Source of funds",
  shareholderRelationState: "Relation between shareholders",
  pepState: "Political exposure",
  identificationState: "Identification",
  kybState: "Company documents",
  proofOfSourceOfFundsState: "Proof of source of funds",
  enhancedProofOfSourceOfFundsState: "Enhanced proof of source of funds",
  enhancedDueDiligenceState: "Enhanced due diligence",
};
const STATES = Object.keys(LABELS) as TraderState[];

const SENT_FOR_A_PERSON: readonly TraderState[] = ["addressState", "sourceOfFundsState", "pepState"];
const SENT_FOR_A_COMPANY: readonly TraderState[] = [
  "corporateDetailsState",
  ...SENT_FOR_A_PERSON,
  "shareholderRelationState",
];
/** Coinify asks for these when it sees cause. Until then they are "pending", and hold nothing up. */
const ON_DEMAND: readonly TraderState[] = [
  "proofOfSourceOfFundsState",
  "enhancedProofOfSourceOfFundsState",
  "enhancedDueDiligenceState",
];

const WORDS = new Map([
  ["pending", "Pending"],
  ["approved", "Approved"],
  ["rejected", "Rejected"],
  ["documents_requested", "Asked for by e-mail"],
  ["questionnaire_sent", "Questionnaire sent by e-mail"],
  ["related", "Related"],
  ["not_related", "Not related"],
  ["pep", "Politically exposed"],
  ["non_pep", "Not politically exposed"],
  ["pep_relative", "Relative of an exposed person"],
]);

type Stage = [state: AccountState, summary: string, reasons?: string[]];

function stageOfTrader(trader: Trader, latest: Attempt | undefined): Stage {
  const isCompany = trader.accountType === ACCOUNT_TYPES.company;
  const where = (states: readonly TraderState[], test: (word: string) => boolean) =>
    states.filter((state) => trader[state] !== null && test(trader[state]));
  const named = (states: TraderState[]) => states.map((state) => LABELS[state].toLowerCase()).join(", ");

  const rejected = where(STATES, (word) => word === "rejected");
  if (rejected.length > 0) {
    const reasons = rejected.map((state) => `Rejected: ${named([state])}.`);
    return ["rejected", "Coinify does not let this customer trade.", reasons];
  }
  const unsent = where(isCompany ? SENT_FOR_A_COMPANY : SENT_FOR_A_PERSON, (word) => word === "pending");
  if (unsent.length > 0) return ["incomplete", `Coinify still needs: ${named(unsent)}.`];
  if (!isCompany && trader.identificationState !== "approved") return stageOf(latest);
  if (trader.kybState === "documents_requested") {
    return ["waiting_on_customer", "Coinify has e-mailed the company for its documents."];
  }
  const asked = where(ON_DEMAND, (word) => word === "questionnaire_sent");
  if (asked.length > 0) {
    return ["waiting_on_customer", `The customer must answer Coinify's e-mail about: ${named(asked)}.`];
  }
  if (trader.isEmailVerified === false) {
    return ["waiting_on_customer", "The customer must confirm their e-mail address to Coinify."];
  }
  const strange = where(STATES, (word) => !WORDS.has(word));
  if (strange.length > 0) {
    return [
      "waiting_on_provider",
      `Coinify reports a state that Bureau does not know for: ${named(strange)}.`,
    ];
  }
  if (isCompany && trader.kybState !== "approved")
    return ["waiting_on_provider", "Coinify is reviewing the company."];
  return ["approved", "Coinify has approved the customer, who can trade."];
}

function traderFacts(trader: Trader): Standing["facts"] {
  const yesOrNo = (flag: boolean | null) => (flag === null ? null : flag ? "Yes" : "No");
  const inWords = (state: TraderState) => {
    const word = trader[state];
    if (word === "pending" && ON_DEMAND.includes(state)) return "Not asked for";
    return word && (WORDS.get(word) ?? `"${plainText(word)}"`);
  };
  return detailsOf({
    Name: trader.corporateDetails.name ?? trader.personalInformation.name,
    "E-mail": trader.email,
    "E-mail confirmed": yesOrNo(trader.isEmailVerified),
    ...Object.fromEntries(STATES.map((state) => [LABELS[state], inWords(state)])),
    "Takes further e-mails": yesOrNo(trader.consentAdditionalMails),
    "May trade by subscription": yesOrNo(trader.tradeSubscriptionsAllowed),
  });
}

function attemptList(attempts: Attempt[]): ItemList {
  const items = attempts.map((attempt, index) => ({
    id: attempt.id ?? "",
    title: `Attempt ${attempts.length - index}`,
    facts: attemptFacts(attempt),
    actions: [ITEM_ACTIONS.showAttempt],
  }));
  return { id: "identifications", title: "Identification attempts", items };
}

function bankList(accounts: TraderBankAccount[], { remoteIds }: Account): ItemList {
  const fromDossier = Object.entries(remoteIds).flatMap(([key, id]) => (isBankKey(key) ? [id] : []));
  const items = accounts.map(({ id, number, account, bank }) => ({
    id,
    title: plainText(number),
    facts: detailsOf({ Currency: account.currency, BIC: account.bic, Bank: bank.name }),
    // One that came from the dossier is removed there, or the next submission would think it still held.
    actions: [
      ITEM_ACTIONS.showBankAccount,
      ...(fromDossier.includes(id) ? [] : [ITEM_ACTIONS.removeBankAccount]),
    ],
  }));
  return { id: "bank-accounts", title: "Bank accounts", items };
}

export async function readStanding(call: Call, account: Account, priority: Priority): Promise<Standing> {
  const trader = await readTrader(call, priority);
  const isIdentified =
    trader.accountType === ACCOUNT_TYPES.company || trader.identificationState === "approved";
  const attempts = isIdentified ? [] : await listAttempts(call, priority);
  const bankAccounts = await listBankAccounts(call, priority);
  const [latest] = attempts;
  const [state, summary, reasons = []] = stageOfTrader(trader, latest);
  const setback = latest && reasonOf(latest);
  return {
    state,
    summary,
    reasons: setback ? [...reasons, setback] : reasons,
    facts: traderFacts(trader),
    links: latest ? linksOf(latest) : [],
    lists: [attemptList(attempts), bankList(bankAccounts, account)].filter(({ items }) => items.length > 0),
  };
}
