import { Select } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { type Asset, assetFacts } from "../../../../shared/assets.ts";
import type { CoinNetwork } from "../../../../shared/back-office/transfers.ts";
import { BureauError } from "../../../../shared/errors.ts";
import { useCall } from "../../../desk/use-call.ts";
import { isCoin } from "../fields.tsx";
import { ProviderAssetPicker } from "../ProviderAssetPicker.tsx";

interface NetworkChoice {
  network: CoinNetwork | undefined;
  /** The part of a call's input. It throws for a field that is not filled in. */
  chosen(): { coin: string; networkId: string };
  fields(errorAt: (field: string) => string | undefined): ReactNode;
}

/** A coin and one of its networks. Where it has several, none is chosen for the operator. */
export function useNetworkChoice(connection: string): NetworkChoice {
  const [coin, setCoin] = useState<Asset | null>(null);
  const [networkId, setNetworkId] = useState<string | null>(null);
  const { data, problem } = useCall(
    "transfers.networks",
    { connection, coin: coin ?? "" },
    { enabled: coin !== null },
  );
  const networks = data?.networks ?? [];
  const network = networks.length === 1 ? networks[0] : networks.find(({ id }) => id === networkId);
  const hasNone = data && networks.length === 0;
  return {
    network,
    chosen() {
      if (!coin) throw new BureauError("invalid_input", "Choose a coin.", { field: "coin" });
      if (!network) throw new BureauError("invalid_input", "Choose a network.", { field: "networkId" });
      return { coin, networkId: network.id };
    },
    fields: (errorAt) => (
      <>
        <ProviderAssetPicker
          connection={connection}
          label="Coin"
          only={isCoin}
          value={coin}
          error={coin ? undefined : errorAt("coin")}
          onChange={setCoin}
        />
        <Select
          label="Network"
          disabled={coin === null}
          allowDeselect={false}
          data={networks.map(({ id, asset }) => ({
            value: id,
            label: assetFacts(asset).via ?? "Its own chain",
          }))}
          value={network?.id ?? null}
          error={
            problem?.message ??
            (hasNone ? `${connection} transfers it on no network.` : !network && errorAt("networkId"))
          }
          onChange={setNetworkId}
        />
      </>
    ),
  };
}
