import type { CheckStep } from "../../../shared/connections.ts";
import { toProblem } from "../../../shared/errors.ts";
import { MINUTE_MS } from "../../../shared/time.ts";
import type { Client, ClientContext, Provider } from "../provider.ts";
import { clockStep } from "../provider-clock.ts";
import { type Api, openApi } from "./api.ts";
import { Refusal } from "./calls.ts";
import { ENDPOINTS } from "./endpoints.ts";
import { coinifyOnboarding } from "./onboarding/onboarding.ts";
import { FIELDS, LIVE_HOST, SANDBOX_HOST, type Settings, settingsSchema } from "./settings.ts";
import { fetchPaymentMethods } from "./trading/payment-methods.ts";
import { coinifyTrading } from "./trading/trading.ts";
import { coinifyWebhooks } from "./webhooks.ts";

async function addressStep({ name, anonymous }: Api): Promise<CheckStep> {
  const step = "Address";
  try {
    const { length } = await fetchPaymentMethods(anonymous);
    return { name: step, outcome: "passed", message: `${name} answered. Payment methods listed: ${length}.` };
  } catch (error) {
    if (error instanceof Refusal && error.isAboutToken) {
      return {
        name: step,
        outcome: "warning",
        message: `${name} answered, but tells nothing without a trader.`,
      };
    }
    return { name: step, outcome: "failed", message: toProblem(error).message };
  }
}

/** Coinify has no call that tries a key or a partner id without changing something. */
function keyStep({ name, settings }: Api): CheckStep {
  const step = "Signing key";
  if (!settings.privateKeyPem) {
    const message = "There is none, so existing traders can be linked, but no customer can be signed up.";
    return { name: step, outcome: "warning", message };
  }
  const message = `It is an RSA key. Only the first sign-up can show that ${name} has its public half.`;
  return { name: step, outcome: "passed", message };
}

function connect(settings: Settings, context: ClientContext): Client {
  const api = openApi(settings, context);
  return {
    check: async () => [await addressStep(api), keyStep(api), clockStep(context.wire.clockOffsetMs())],
    onboarding: coinifyOnboarding(api),
    trading: coinifyTrading(api),
    webhooks: coinifyWebhooks(settings),
  };
}

export const coinify: Provider<Settings> = {
  id: "coinify",
  name: "Coinify",
  description:
    "Sells coins to an onboarded customer by card or bank transfer, and buys them to a bank account.",
  fields: FIELDS,
  kinds: ["exchange"],
  usesOrderTokens: false,
  testMoneyStatus: "completed_test",
  settings: settingsSchema,
  ownHosts: [LIVE_HOST, SANDBOX_HOST],
  echoesAddressesExactly: false,
  operations: Object.values(ENDPOINTS).map(({ method, path }) => ({ method, path })),
  // Assumed: Coinify publishes no limit. Placing may take a sign-in as well.
  budget: ({ partnerId }) => ({
    key: `coinify ${partnerId}`,
    limit: 240,
    reserve: 100,
    windowMs: MINUTE_MS,
    placeWeight: 2,
  }),
  connect,
};
