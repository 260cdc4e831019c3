import type { Protocol, Surroundings } from "../simulator.ts";
import { accessEndpoints } from "./access.ts";
import { bankAccountEndpoints } from "./bank-accounts.ts";
import { onboardingEndpoints } from "./onboarding.ts";
import { openPartnerKey } from "./partner-key.ts";
import { openQuotes } from "./quotes.ts";
import type { CoinifySpec } from "./spec.ts";
import { openTraders } from "./traders.ts";
import { openTrading } from "./trading.ts";

export function simulateCoinify(spec: CoinifySpec, surroundings: Surroundings): Protocol {
  const { name, provider, partnerId, sharedSecret } = spec;
  const key = openPartnerKey(surroundings.store, name);
  const traders = openTraders(name, surroundings);
  const quotes = openQuotes(surroundings.store, name, traders);
  const trading = openTrading(spec, surroundings, traders, quotes);

  function holdings() {
    const all = traders.all();
    return {
      traders: all.length,
      attempts: all.flatMap(({ attempts }) => attempts).length,
      bankAccounts: all.flatMap(({ bankAccounts }) => bankAccounts).length,
    };
  }

  return {
    simulator: { name, provider, ...trading.panel, holdings },
    connection: (baseUrl) => ({
      provider,
      partnerId,
      baseUrl,
      privateKeyPem: key.privateKeyPem(),
      sharedSecret,
    }),
    endpoints: [
      ...accessEndpoints(spec, traders, key),
      ...onboardingEndpoints(spec, traders),
      ...bankAccountEndpoints(traders),
      ...quotes.endpoints,
      ...trading.endpoints,
    ],
  };
}
