import type { ParsedInput } from "../../../shared/contract/index.ts";
import type { AccountAction } from "../../../shared/customers/onboarding.ts";
import { BureauError, toProblem } from "../../../shared/errors.ts";
import { ProviderError } from "../../providers/errors.ts";
import type { ActionResult, Applicant } from "../../providers/onboarding.ts";
import type { Database } from "../../store/database.ts";
import { applicantOf } from "./applicant.ts";
import { currentAccount, type Filing, inTurn, refuseAnothersAccount, saveFiling, withIds } from "./filing.ts";
import { checkedInput } from "./forms.ts";
import { tryReadStanding } from "./standing.ts";

type Request = ParsedInput<"onboarding.act">;

function offeredAction(filing: Filing, applicant: Applicant, { actionId, itemId }: Request): AccountAction {
  const account = currentAccount(filing);
  const items = account.standing?.lists.flatMap((list) => list.items) ?? [];
  const offered =
    itemId === undefined
      ? filing.onboarding.actions(applicant, account)
      : items.filter(({ id }) => id === itemId).flatMap(({ actions = [] }) => actions);
  const action = offered.find(({ id }) => id === actionId);
  if (action) return action;
  throw new BureauError("not_allowed", `${account.connection} does not offer that now. Nothing was sent.`);
}

async function perform(filing: Filing, request: Request): Promise<ActionResult> {
  const { context, key, onboarding } = filing;
  const { actionId, itemId = null } = request;
  const applicant = applicantOf(context, key.customerId);
  const action = offeredAction(filing, applicant, request);
  const input = checkedInput(action.fields ?? [], request.input);
  if (action.confirm && !request.confirmed) {
    throw new BureauError("not_allowed", `${action.confirm} Confirm it first. Nothing was sent.`);
  }
  const event = (text: string) => ({ action: "account.action", text, detail: { actionId, itemId } });
  if (!action.reads) {
    saveFiling(filing, {
      account: (account) => ({ ...account, outdated: true }),
      events: [event(`Asked ${key.connection}: ${action.label}.`)],
    });
  }
  try {
    const result = await onboarding.act({ actionId, itemId, input }, applicant, currentAccount(filing));
    refuseAnothersAccount(filing, result);
    saveFiling(filing, { account: (account) => withIds(account, result), events: [event(result.message)] });
    return result;
  } catch (error) {
    if (action.reads) throw error;
    const isCertain = error instanceof ProviderError && !error.details.mayHaveActed;
    const doubt = `${toProblem(error).message} It may have been done all the same: look at the account before asking again.`;
    const failure = isCertain ? error : new BureauError("outcome_unknown", doubt);
    saveFiling(filing, { events: [event(`${action.label}: ${failure.message}`)] });
    throw failure;
  } finally {
    if (!action.reads) await tryReadStanding(filing, "person");
  }
}

const underWay = new WeakMap<Database, Map<string, Promise<ActionResult>>>();

/** The same request while the first is still out is a double click, and shares its answer. */
export function actOnAccount(filing: Filing, request: Request): Promise<ActionResult> {
  const { db } = filing.context;
  const running = underWay.get(db) ?? new Map<string, Promise<ActionResult>>();
  underWay.set(db, running);
  const name = JSON.stringify(request);
  const result =
    running.get(name) ?? inTurn(filing, () => perform(filing, request)).finally(() => running.delete(name));
  running.set(name, result);
  return result;
}
