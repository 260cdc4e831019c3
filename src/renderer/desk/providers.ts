import type { ProviderInfo } from "../../shared/connections.ts";
import { useCall } from "./use-call.ts";

/** What a provider is called and what it can do. Undefined until that is known. */
export function useProvider(id: string | undefined): ProviderInfo | undefined {
  return useCall("providers.list", {}).data?.providers.find((provider) => provider.id === id);
}
