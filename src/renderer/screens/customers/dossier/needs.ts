import { useMemo } from "react";
import type { AccountView, Finding } from "../../../../shared/customers/onboarding.ts";
import type { FieldRef } from "../../../../shared/customers/party.ts";
import { useCall } from "../../../desk/use-call.ts";

interface Need {
  connection: string;
  message: string;
}

/** What providers miss or will not take, by the path of the field. */
export type Needs = ReadonlyMap<FieldRef["path"], Need[]>;

/** A refusal stands for as long as the next submission would send the same value. */
function standingObjections({ submission, plan }: AccountView): Finding[] {
  if (submission?.state !== "refused") return [];
  const refused = submission.steps.filter(({ state }) => state === "refused");
  return submission.findings.filter(({ ref }) => {
    const [sent, next] = [refused, plan?.steps ?? []].map(
      (steps) =>
        steps
          .flatMap(({ values }) => values)
          .find((each) => each.ref?.partyId === ref?.partyId && each.ref?.path === ref?.path)?.value,
    );
    return plan !== null && sent === next;
  });
}

function needsOf(accounts: AccountView[], partyId: string): Needs {
  const needs = accounts.flatMap((account) =>
    [...account.checklist, ...standingObjections(account)].flatMap(({ ref, message }) =>
      ref?.partyId === partyId ? [{ path: ref.path, connection: account.connection, message }] : [],
    ),
  );
  return Map.groupBy(needs, ({ path }) => path);
}

/** What a customer's providers want of one party in its dossier. Undefined while no provider is known. */
export function useNeeds(partyId: string, customerId: string | undefined): Needs | undefined {
  const { data } = useCall(
    "onboarding.list",
    { customerId: customerId ?? "" },
    {
      enabled: customerId !== undefined,
      refreshOn: ["customers.changed", "account.changed", "connections.changed"],
    },
  );
  return useMemo(
    () => (data?.accounts.length ? needsOf(data.accounts, partyId) : undefined),
    [data, partyId],
  );
}
