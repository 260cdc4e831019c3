import { BureauError } from "../../../shared/errors.ts";
import type { SecretSlot } from "../../providers/onboarding.ts";
import { getCustomer } from "../cases.ts";
import { customerWithAccount } from "./accounts.ts";
import { applicantOf } from "./applicant.ts";
import { currentAccount, type Filing, saveFiling, withIds } from "./filing.ts";
import { checkedInput } from "./forms.ts";
import { tryReadStanding } from "./standing.ts";

/** A mistyped token must not replace the one that works. */
function slotInMemory(): SecretSlot {
  let held: string | null = null;
  return {
    get: async () => held,
    async set(value) {
      held = value;
    },
  };
}

/** Ties a customer to an account that exists. Linking the same account again replaces its secret. */
export async function linkAccount(filing: Filing, typed: Record<string, string>): Promise<void> {
  const { context, key, onboarding } = filing;
  const { customerId, connection } = key;
  const input = checkedInput(onboarding.linkFields, typed);
  const account = currentAccount(filing);
  const trial = slotInMemory();
  const result = await onboarding.link(input, applicantOf(context, customerId), {
    ...account,
    secret: trial,
  });
  const { remoteId } = result;

  // In a turn of its own, since two customers could be given the same account at once.
  await context.turns.take(`linking/${connection}`, async () => {
    if (account.remoteId !== null && account.remoteId !== remoteId) {
      const message = `This customer is ${account.remoteId} at ${connection} already, and that account is ${remoteId}. Nothing was changed.`;
      throw new BureauError("already_exists", message);
    }
    const holder = customerWithAccount(context.db, key, remoteId);
    if (holder !== null && holder !== customerId) {
      const message = `That account at ${connection} is linked to ${getCustomer(context.db, holder).name} already. Nothing was changed.`;
      throw new BureauError("already_exists", message);
    }
    const secret = await trial.get();
    if (secret !== null) await account.secret.set(secret);
    const linked = account.linked || account.remoteId === null;
    saveFiling(filing, {
      account: (record) => ({ ...withIds(record, result), linked, outdated: true }),
      events: [{ action: "account.linked", text: `Linked to account ${remoteId} at ${connection}.` }],
    });
  });
  await tryReadStanding(filing, "person");
}
