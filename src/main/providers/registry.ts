import { bitpanda } from "./bitpanda/provider.ts";
import { bitpandaPay } from "./bitpanda-pay/provider.ts";
import { coinify } from "./coinify/provider.ts";
import { fixedFloat } from "./fixedfloat/provider.ts";
import type { Provider } from "./provider.ts";
import { trustee } from "./trustee/provider.ts";

// biome-ignore format: one line for each provider
export const PROVIDERS: readonly Provider[] = [
  fixedFloat,
  trustee,
  coinify,
  bitpanda,
  bitpandaPay,
];

export function findProvider(id: string): Provider | undefined {
  return PROVIDERS.find((provider) => provider.id === id);
}
