import { Text, TextInput, type TextInputProps } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { CircleCheck, CircleQuestionMark } from "lucide-react";
import type { ReactNode } from "react";
import { type Asset, assetFacts, destinationNoun } from "../../../shared/assets.ts";
import type { CallOutput } from "../../../shared/contract/index.ts";
import { useCall } from "../../desk/use-call.ts";
import classes from "./NewOrder.module.css";

const TYPING_PAUSE_MS = 250;

export type Verdict = CallOutput<"addresses.check">;

/** Undefined until there is a verdict on exactly this text. */
export function useVerdict(asset: Asset | null, address: string): Verdict | undefined {
  const [settled] = useDebouncedValue(address, TYPING_PAUSE_MS);
  const enabled = asset !== null && settled === address && address.trim() !== "";
  return useCall("addresses.check", { asset: asset ?? "", address }, { enabled }).data;
}

interface AddressInputProps extends TextInputProps {
  asset: Asset | null;
  verdict: Verdict | undefined;
}

function Finding({ asset, verdict }: { asset: Asset; verdict: Verdict }): ReactNode {
  const { kind, via } = assetFacts(asset);
  const valid = verdict.verdict === "valid";
  return (
    <Text span size="xs" c={valid ? "green" : "yellow"} className={classes.finding}>
      {valid ? <CircleCheck size={13} /> : <CircleQuestionMark size={13} />}
      {valid ? `Valid ${kind === "crypto" ? `${via} address` : destinationNoun(asset)}` : verdict.reason}
    </Text>
  );
}

export function AddressInput({ asset, verdict, error, ...input }: AddressInputProps): ReactNode {
  const refusal = error ?? (verdict?.verdict === "invalid" ? verdict.reason : undefined);
  return (
    <TextInput
      autoComplete="off"
      spellCheck={false}
      classNames={{ input: classes.address }}
      inputWrapperOrder={["label", "input", "description", "error"]}
      description={!refusal && asset && verdict && <Finding asset={asset} verdict={verdict} />}
      error={refusal}
      {...input}
    />
  );
}
