import type { Application, Onboarding, Step } from "../../onboarding.ts";
import type { ClientContext } from "../../provider.ts";
import type { Call } from "../api.ts";
import { isRefused } from "../replies.ts";
import { act, actionsFor } from "./actions.ts";
import { businessCouriers } from "./business-steps.ts";
import { draftCompany } from "./company.ts";
import type { Courier } from "./delivery.ts";
import { fetchForms } from "./forms.ts";
import { LINK_FIELDS, linkUser } from "./linking.ts";
import { valuesRefused } from "./objections.ts";
import { draftPerson } from "./person.ts";
import type { Draft, Payload } from "./sheet.ts";
import { readStanding } from "./standing.ts";
import { userCouriers } from "./user-steps.ts";

function draftOf(application: Application): Draft {
  const { customer } = application.dossier;
  return customer.kind === "person"
    ? draftPerson(application, customer)
    : draftCompany(application, customer);
}

export function bitpandaOnboarding(call: Call, context: ClientContext): Onboarding {
  const couriers = { ...userCouriers(call), ...businessCouriers(call) };

  /** A step's key starts with its kind. */
  function courierOf({ key }: Step): Courier {
    const courier = couriers[key.replace(/\/.*/, "")];
    if (!courier) throw new Error(`Bitpanda has no step "${key}".`);
    return courier;
  }

  return {
    linkFields: LINK_FIELDS,
    link: (input, { dossier }) => linkUser(call, input, dossier.customer),
    prepare: ({ dossier }, account) => fetchForms(call, context, dossier.customer, account),
    checklist: (application) => draftOf(application).findings,
    plan: (application) => draftOf(application).steps,
    async run(step, stepContext) {
      try {
        return await courierOf(step).run(step, stepContext);
      } catch (error) {
        if (!isRefused(error, 400, 404, 409, 413, 422)) throw error;
        const carried =
          step.key === "user" ? (stepContext.account.sent.fatca as Payload | undefined) : undefined;
        throw valuesRefused(error, step.title, { ...carried?.sources, ...(step.payload as Payload).sources });
      }
    },
    look: (step, stepContext) => courierOf(step).look(step, stepContext),
    read: (account, priority) => readStanding(call, account, priority),
    actions: actionsFor,
    act: (request, applicant, account) => act({ ...request, ...applicant, call, account }),
  };
}
