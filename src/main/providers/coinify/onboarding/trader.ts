import type { z } from "zod";
import type { PartyKind } from "../../../../shared/customers/party.ts";
import { flagField, partField, textField } from "../../reply-fields.ts";
import type { Priority } from "../../wire.ts";
import type { Call } from "../calls.ts";

export const ACCOUNT_TYPES: Readonly<Record<PartyKind, string>> = {
  person: "individual",
  company: "corporate",
};

/** Null where it does not apply. The page spells "questionnaire" in two ways. */
const stateField = textField.transform((word) =>
  word === "N/A" ? null : (word?.replace("questionaire", "questionnaire") ?? null),
);

const traderSchema = partField({
  id: textField,
  email: textField,
  accountType: textField,
  personalInformation: partField({ name: textField }),
  corporateDetails: partField({ name: textField }),
  isEmailVerified: flagField,
  consentAdditionalMails: flagField,
  tradeSubscriptionsAllowed: flagField,
  corporateDetailsState: stateField,
  addressState: stateField,
  sourceOfFundsState: stateField,
  shareholderRelationState: stateField,
  pepState: stateField,
  identificationState: stateField,
  kybState: stateField,
  proofOfSourceOfFundsState: stateField,
  enhancedProofOfSourceOfFundsState: stateField,
  enhancedDueDiligenceState: stateField,
});
export type Trader = z.infer<typeof traderSchema> & { id: string };
export type TraderState = Extract<keyof Trader, `${string}State`>;

export function readTrader(call: Call, priority?: Priority): Promise<Trader> {
  return call("trader", { priority }, ({ data, unusable }) => {
    const { id, ...trader } = traderSchema.parse(data);
    if (id === null) throw unusable("a trader that has no id");
    return { ...trader, id };
  });
}
