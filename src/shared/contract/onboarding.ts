import { z } from "zod";
import { accountViewSchema, actionReportSchema } from "../customers/onboarding.ts";
import { heldFileSchema } from "../files.ts";
import { LIMITS } from "../limits.ts";
import { call } from "./call.ts";

const customer = z.object({ customerId: z.string() });
const account = customer.extend({ connection: z.string() });
const answer = z
  .string()
  .max(LIMITS.noteCharacters, `An answer has at most ${LIMITS.noteCharacters} characters.`);
/** By field id. */
const fieldValues = z.record(z.string(), answer);

export const onboardingCalls = {
  /** One for each connection that onboards, from the workspace alone. */
  "onboarding.list": call("read", customer, z.object({ accounts: z.array(accountViewSchema) })),
  /** Fetches the provider's terms and questionnaires for the dossier as it is now. */
  "onboarding.prepare": call("comply", account, accountViewSchema),
  /** Changes the answers that it names. An empty list takes one back. */
  "onboarding.answer": call(
    "comply",
    account.extend({ formId: z.string(), answers: z.record(z.string(), z.array(answer)) }),
    accountViewSchema,
  ),
  /** Sends the plan that was reviewed, and answers once it has ended or paused: see `submission.state`. */
  "onboarding.submit": call("comply", account.extend({ fingerprint: z.string() }), accountViewSchema),
  /** `sendAgain` is a person's word for a step of which the provider cannot tell whether it arrived. */
  "onboarding.resume": call(
    "comply",
    account.extend({ sendAgain: z.boolean().default(false) }),
    accountViewSchema,
  ),
  /** Gives up the steps that are left, after looking for one that is in doubt. */
  "onboarding.stop": call("comply", account, accountViewSchema),
  "onboarding.link": call("comply", account.extend({ input: fieldValues }), accountViewSchema),
  /** Reads the account's state now. */
  "onboarding.refresh": call("comply", account, accountViewSchema),
  "onboarding.act": call(
    "comply",
    account.extend({
      actionId: z.string(),
      /** For an action of a listed item. */
      itemId: z.string().optional(),
      input: fieldValues.default({}),
      confirmed: z.boolean().default(false),
    }),
    actionReportSchema.extend({ file: heldFileSchema.nullable() }),
  ),
};
