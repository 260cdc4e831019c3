import { Anchor } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import type { Asset } from "../../../../shared/assets.ts";
import type { AtAccount } from "../../../../shared/back-office/address.ts";
import { describeMoney, type Money } from "../../../../shared/money.ts";
import { InstructionFlow } from "../../../components/InstructionFlow.tsx";
import { AmountInput, isCoin } from "../fields.tsx";
import { ProviderAssetPicker } from "../ProviderAssetPicker.tsx";

interface DialogProps {
  account: AtAccount;
  onClose(): void;
}

export function StakeDialog({ account, onClose }: DialogProps): ReactNode {
  const [asset, setAsset] = useState<Asset | null>(null);
  const [amount, setAmount] = useInputState("");
  return (
    <InstructionFlow
      {...account}
      instruction={{ kind: "stake", asset: asset ?? "", amount }}
      dialog={{ title: "Stake", onClose }}
    >
      {(errorAt) => (
        <>
          <ProviderAssetPicker
            connection={account.connection}
            label="Coin"
            only={isCoin}
            value={asset}
            error={errorAt("asset")}
            onChange={setAsset}
          />
          <AmountInput asset={asset} value={amount} error={errorAt("amount")} onChange={setAmount} />
        </>
      )}
    </InstructionFlow>
  );
}

/** `staked` is null where the provider did not say how much is. */
export function UnstakeDialog({
  account,
  asset,
  staked,
  onClose,
}: DialogProps & { asset: Asset; staked: Money["amount"] | null }): ReactNode {
  const [amount, setAmount] = useInputState("");
  return (
    <InstructionFlow
      {...account}
      instruction={{ kind: "unstake", asset, amount }}
      dialog={{ title: "Unstake", onClose }}
    >
      {(errorAt) => (
        <>
          <AmountInput
            data-autofocus
            asset={asset}
            value={amount}
            error={errorAt("amount")}
            onChange={setAmount}
          />
          {staked && (
            <Anchor
              component="button"
              type="button"
              size="xs"
              w="fit-content"
              onClick={() => setAmount(staked)}
            >
              All {describeMoney({ asset, amount: staked })}
            </Anchor>
          )}
        </>
      )}
    </InstructionFlow>
  );
}
