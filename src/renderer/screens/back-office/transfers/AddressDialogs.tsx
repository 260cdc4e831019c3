import { Checkbox, SimpleGrid, TextInput } from "@mantine/core";
import { upperFirst, useInputState } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import { assetFacts } from "../../../../shared/assets.ts";
import type { AtAccount } from "../../../../shared/back-office/address.ts";
import type { BookEntry, TravelRule, Validation, Verdict } from "../../../../shared/back-office/transfers.ts";
import { Address } from "../../../components/Address.tsx";
import { FormDialog } from "../../../components/FormDialog.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { call } from "../../../desk/call.ts";
import { useAction } from "../../../desk/use-action.ts";
import { SampleAddress } from "../../new-order/SampleAddress.tsx";
import { useNetworkChoice } from "./network-choice.tsx";
import { TRAVEL_RULE_FIELDS, TravelRuleFields } from "./TravelRuleFields.tsx";

const UNSTATED: TravelRule = {
  hosting: null,
  vaspId: null,
  hostName: null,
  isCustomers: null,
  ownerName: null,
};
const VERDICTS = {
  valid: { tone: "good", words: "valid" },
  invalid: { tone: "danger", words: "not valid" },
  unchecked: { tone: "warning", words: "not checked" },
} as const;

interface DialogProps {
  account: AtAccount;
  onClose(): void;
}

function Check({ by, check }: { by: string; check: Verdict | null }): ReactNode {
  if (!check) return <Notice tone="neutral" title={`${by}: not asked`} />;
  const { tone, words } = VERDICTS[check.verdict];
  return (
    <Notice tone={tone} title={`${by}: ${words}`}>
      {check.reason}
    </Notice>
  );
}

/** The address is checked first, and the travel rule asked for once it has passed. */
export function AddAddressDialog({ account, onClose }: DialogProps): ReactNode {
  const choice = useNetworkChoice(account.connection);
  const [address, setAddress] = useInputState("");
  const [memo, setMemo] = useInputState("");
  const [noMemo, setNoMemo] = useInputState(false);
  const [travelRule, setTravelRule] = useState(UNSTATED);
  const [checked, setChecked] = useState<Validation & { question: string }>();
  const asset = choice.network?.asset;
  const network = asset && assetFacts(asset).network;
  // On a network that Bureau does not know, a memo may well be needed.
  const memoName = network === null ? "memo" : network ? network.memoName : undefined;
  const typed = {
    address,
    memo: memoName && !noMemo ? memo : undefined,
    noMemo: Boolean(memoName) && noMemo,
  };
  const question = JSON.stringify([choice.network?.id, typed]);
  const checks = checked?.question === question ? checked : null;
  const hasPassed = Boolean(checks?.provider && checks.provider.verdict !== "invalid");

  const sending = useAction(async () => {
    const wallet = { ...account, ...choice.chosen(), ...typed };
    if (!hasPassed) return setChecked({ ...(await call("transfers.validate", wallet)), question });
    await call("transfers.addAddress", { ...wallet, travelRule });
    onClose();
  });
  return (
    <FormDialog
      title="Add an address"
      confirm={hasPassed ? "Add to the address book" : "Check the address"}
      pending={sending.pending}
      problem={sending.problemOutside("coin", "networkId", "address", "memo", ...TRAVEL_RULE_FIELDS)}
      onSubmit={sending.run}
      onClose={onClose}
    >
      <SimpleGrid cols={2} spacing="sm">
        {choice.fields(sending.errorAt)}
      </SimpleGrid>
      <TextInput
        label="Address"
        autoComplete="off"
        spellCheck={false}
        styles={{ input: { fontFamily: "var(--mantine-font-family-monospace)" } }}
        value={address}
        error={sending.errorAt("address")}
        onChange={setAddress}
      />
      {asset && <SampleAddress asset={asset} onChoose={setAddress} />}
      {memoName && (
        <>
          <TextInput
            label={upperFirst(memoName)}
            disabled={noMemo}
            value={memo}
            error={sending.errorAt("memo")}
            onChange={setMemo}
          />
          <Checkbox label={`This address has no ${memoName}`} checked={noMemo} onChange={setNoMemo} />
        </>
      )}
      {checks && (
        <SimpleGrid cols={checks.bureau.reason || checks.provider?.reason ? 1 : 2} spacing="xs" role="status">
          <Check by="Bureau" check={checks.bureau} />
          <Check by={account.connection} check={checks.provider} />
        </SimpleGrid>
      )}
      {hasPassed && (
        <TravelRuleFields
          account={account}
          value={travelRule}
          errorAt={sending.errorAt}
          onChange={setTravelRule}
        />
      )}
    </FormDialog>
  );
}

export function TravelRuleDialog({ account, entry, onClose }: DialogProps & { entry: BookEntry }): ReactNode {
  const [travelRule, setTravelRule] = useState(entry.travelRule);
  const saving = useAction(() =>
    call("transfers.changeAddress", { ...account, id: entry.id, travelRule }).then(onClose),
  );
  return (
    <FormDialog
      title="Travel-rule details"
      confirm="Save"
      pending={saving.pending}
      problem={saving.problemOutside(...TRAVEL_RULE_FIELDS)}
      onSubmit={saving.run}
      onClose={onClose}
    >
      <Address value={entry.address} />
      <TravelRuleFields
        account={account}
        value={travelRule}
        errorAt={saving.errorAt}
        onChange={setTravelRule}
      />
    </FormDialog>
  );
}
