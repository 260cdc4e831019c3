import type { AccountView } from "../../../shared/customers/onboarding.ts";
import { writeFile } from "../../files/streams.ts";
import type { Context, Handlers } from "../../workspace/context.ts";
import { actOnAccount } from "./acting.ts";
import { type AccountAddress, type Filing, inTurn, openFiling } from "./filing.ts";
import { fetchForms, saveAnswers } from "./forms.ts";
import { linkAccount } from "./linking.ts";
import { readStanding } from "./standing.ts";
import { resume, stop, submit } from "./submitting.ts";
import { listViews, viewOf } from "./view.ts";

/** A handler that does its work on one account, and answers with the account as it then is. */
function showing<Input extends AccountAddress>(work: (filing: Filing, input: Input) => unknown) {
  return async (context: Context, input: Input): Promise<AccountView> => {
    const filing = await openFiling(context, input);
    await work(filing, input);
    return viewOf(filing);
  };
}

export const onboardingHandlers: Handlers<Extract<keyof Handlers, `onboarding.${string}`>> = {
  "onboarding.list": async (context, { customerId }) => ({ accounts: await listViews(context, customerId) }),
  "onboarding.prepare": showing((filing) => inTurn(filing, () => fetchForms(filing))),
  "onboarding.answer": showing((filing, { formId, answers }) => saveAnswers(filing, formId, answers)),
  "onboarding.submit": showing((filing, { fingerprint }) => submit(filing, fingerprint)),
  "onboarding.resume": showing((filing, { sendAgain }) =>
    inTurn(filing, () => resume(filing, "person", sendAgain)),
  ),
  "onboarding.stop": showing((filing) => inTurn(filing, () => stop(filing))),
  "onboarding.link": showing((filing, { input }) => inTurn(filing, () => linkAccount(filing, input))),
  "onboarding.refresh": showing((filing) => inTurn(filing, () => readStanding(filing, "person"))),
  "onboarding.act": async (context, request) => {
    const { file, ...report } = await actOnAccount(await openFiling(context, request), request);
    const held = file && (await context.files.produce(file.name, (sink) => writeFile(sink, file.bytes)));
    return { ...report, file: held?.file ?? null };
  },
};
