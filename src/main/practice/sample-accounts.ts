import { onboardingHandlers as onboarding } from "../customers/onboarding/handlers.ts";
import type { Context } from "../workspace/context.ts";
import { SAMPLE_USER_IDS } from "./simulators/bitpanda/spec.ts";

/** Gives a sample customer approved accounts, so that trades and the back office can be practised at once. */
export async function openSampleAccounts(context: Context, customerId: string): Promise<void> {
  const atCoinify = { customerId, connection: "Coinify" };
  const { plan } = await onboarding["onboarding.prepare"](context, atCoinify);
  await onboarding["onboarding.submit"](context, { ...atCoinify, fingerprint: plan?.fingerprint ?? "" });
  await onboarding["onboarding.act"](context, {
    ...atCoinify,
    actionId: "sandbox-approve",
    confirmed: true,
    input: {},
  });
  const input = { userId: SAMPLE_USER_IDS[2] };
  context.simulators?.get("Bitpanda").addSamplePast?.(input.userId);
  await onboarding["onboarding.link"](context, { customerId, connection: "Bitpanda", input });
}
