import { Anchor } from "@mantine/core";
import type { ReactNode } from "react";
import { type Asset, destinationNoun } from "../../../shared/assets.ts";
import { useCall } from "../../desk/use-call.ts";
import { useIsPractice } from "../../desk/workspace.ts";

interface SampleAddressProps {
  asset: Asset;
  className?: string;
  onChoose(address: string): void;
}

/** Offered on a practice desk only. It follows the field that it fills, and hands the focus back to it. */
export function SampleAddress({ asset, className, onChoose }: SampleAddressProps): ReactNode {
  const address = useCall("practice.sampleAddress", { asset }, { enabled: useIsPractice() }).data?.address;
  if (!address) return null;
  return (
    <Anchor
      component="button"
      type="button"
      size="xs"
      w="fit-content"
      className={className}
      onClick={({ currentTarget }) => {
        onChoose(address);
        currentTarget.previousElementSibling?.querySelector("input")?.focus();
      }}
    >
      Use a sample {destinationNoun(asset)}
    </Anchor>
  );
}
