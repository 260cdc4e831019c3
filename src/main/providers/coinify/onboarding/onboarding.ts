import { declined } from "../../declines.ts";
import type { Account, Onboarding, Step, StepResult } from "../../onboarding.ts";
import { plainText } from "../../provider-text.ts";
import type { Api } from "../api.ts";
import { Refusal } from "../calls.ts";
import { actionsFor, actOn, TAKEN_OVER } from "./actions.ts";
import { valuesRefused } from "./objections.ts";
import { checklistFor, planFor } from "./plan.ts";
import { findSignUp, LINKED_EMAIL, SIGN_UP_KEY, signUp, signUpSchema } from "./sign-up.ts";
import { readStanding } from "./standing.ts";
import { errandFor } from "./steps.ts";
import { ACCOUNT_TYPES, readTrader } from "./trader.ts";

const OBJECTION_STATUSES = [400, 409, 422];

function isObjection(error: unknown): error is Refusal {
  return error instanceof Refusal && OBJECTION_STATUSES.includes(error.status);
}

async function deliver(api: Api, step: Step, account: Account): Promise<StepResult> {
  if (step.key === SIGN_UP_KEY) return signUp(api, account, signUpSchema.parse(step.payload));
  const errand = errandFor(api, step, account);
  const held = TAKEN_OVER in account.remoteIds && (await errand.find());
  if (held) return held;
  try {
    return await errand.send();
  } catch (error) {
    // "Already provided" is a 400 like any other. The trader's state tells them apart, not the wording.
    const found = isObjection(error) && (await errand.find());
    if (found) return found;
    throw error;
  }
}

export function coinifyOnboarding(api: Api): Onboarding {
  return {
    linkFields: [
      {
        id: "offlineToken",
        kind: "secret",
        label: "Offline token",
        help: "Coinify gave it when the trader signed up. It is kept like a key, and never shown again.",
      },
    ],

    async link({ offlineToken = "" }, { dossier: { customer } }, account): ReturnType<Onboarding["link"]> {
      await account.secret.set(offlineToken);
      const { id, email, accountType } = await readTrader(api.as(account));
      if (accountType !== null && accountType !== ACCOUNT_TYPES[customer.kind]) {
        const message = `That token is of an account of the kind "${plainText(accountType)}", and this customer is a ${customer.kind}. Nothing was linked.`;
        throw declined("invalid_input", message);
      }
      return { remoteId: id, remoteIds: email === null ? {} : { [LINKED_EMAIL]: email } };
    },

    // Coinify has no terms or questionnaires to fetch.
    prepare: async () => ({ forms: [], reference: null }),
    checklist: ({ dossier, account }) => checklistFor(api, dossier.customer, account),
    plan: ({ dossier, account }) => planFor(dossier.customer, account),

    run: (step, { account }) =>
      deliver(api, step, account).catch((error: unknown) => {
        throw isObjection(error) ? valuesRefused(error, step) : error;
      }),

    async look(step, { account }) {
      if (step.key === SIGN_UP_KEY) return findSignUp(api, account, signUpSchema.parse(step.payload));
      const result = await errandFor(api, step, account).find();
      return result ? { outcome: "found", result } : { outcome: "absent" };
    },

    read: (account, priority) => readStanding(api.as(account), account, priority),
    actions: ({ dossier }, account) => actionsFor(api, dossier.customer, account),
    act: (request, { dossier }, account) => actOn(api, request, dossier.customer, account),
  };
}
