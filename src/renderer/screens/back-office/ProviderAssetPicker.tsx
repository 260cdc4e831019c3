import { type ReactNode, useMemo } from "react";
import type { Asset } from "../../../shared/assets.ts";
import { useCall } from "../../desk/use-call.ts";
import { AssetPicker } from "../new-order/AssetPicker.tsx";

interface ProviderAssetPickerProps {
  connection: string;
  label: string;
  value: Asset | null;
  error?: string;
  /** Narrows the list, which has currencies too. Define it outside the component: a new one sorts the list again. */
  only?(asset: Asset): boolean;
  onChange(asset: Asset): void;
}

/** Picks one of the assets that a connection keeps. */
export function ProviderAssetPicker({
  connection,
  only,
  error,
  ...props
}: ProviderAssetPickerProps): ReactNode {
  const { data, problem } = useCall("backOffice.assets", { connection });
  const assets = useMemo(() => data?.assets.filter(({ asset }) => only?.(asset) ?? true) ?? [], [data, only]);
  return <AssetPicker {...props} assets={assets} error={error ?? problem?.message} />;
}
