import { Checkbox, Select, Text, TextInput } from "@mantine/core";
import { upperFirst } from "@mantine/hooks";
import type { ReactNode } from "react";
import { type Asset, describeAsset, destinationNoun } from "../../../shared/assets.ts";
import type { Delivery } from "../../../shared/quotes.ts";
import { Address } from "../../components/Address.tsx";
import { AddressInput, type Verdict } from "./AddressInput.tsx";
import { KnownAddresses } from "./KnownAddresses.tsx";
import classes from "./NewOrder.module.css";
import { SampleAddress } from "./SampleAddress.tsx";
import { chosenAccount, editPayout, useDraft } from "./store.ts";

interface DestinationProps {
  delivery: Delivery;
  asset: Asset | null;
  verdict: Verdict | undefined;
  /** Null where the payout takes no memo. */
  memoName: string | null;
  errorAt(field: string): string | undefined;
}

function TypedAddress({ asset, verdict, memoName, errorAt }: DestinationProps): ReactNode {
  const payout = useDraft((draft) => draft.payout);
  return (
    <>
      <div className={classes.destination}>
        <AddressInput
          label={`Payout ${destinationNoun(asset)}`}
          placeholder={asset ? `Where the ${describeAsset(asset)} goes` : undefined}
          asset={asset}
          verdict={verdict}
          value={payout.address}
          error={errorAt("address")}
          onChange={({ currentTarget }) => editPayout({ address: currentTarget.value })}
        />
        {asset && (
          <SampleAddress
            asset={asset}
            className={classes.sample}
            onChoose={(address) => editPayout({ address })}
          />
        )}
        {asset && <KnownAddresses asset={asset} />}
      </div>
      {(memoName || errorAt("memo")) && (
        <div className={classes.memo}>
          <TextInput
            label={upperFirst(memoName ?? "memo")}
            autoComplete="off"
            classNames={{ input: classes.address }}
            value={payout.memo}
            error={errorAt("memo")}
            onChange={({ currentTarget }) => editPayout({ memo: currentTarget.value, noMemo: false })}
          />
          <Checkbox
            size="xs"
            label={`There is no ${memoName ?? "memo"}`}
            checked={payout.noMemo}
            onChange={({ currentTarget }) => editPayout({ noMemo: currentTarget.checked, memo: "" })}
          />
        </div>
      )}
    </>
  );
}

/** Asks for as much of the proceeds' destination as the quote leaves open. */
export function Destination(props: DestinationProps): ReactNode {
  const { delivery, errorAt } = props;
  const payout = useDraft((draft) => draft.payout);
  if (delivery.to === "address") return <TypedAddress {...props} />;
  if (delivery.to === "choice") {
    return (
      <Select
        className={classes.destination}
        label="Payout account"
        placeholder="One of the customer's accounts"
        allowDeselect={false}
        data={[
          ...new Map(
            delivery.choices.map(({ address, label }) => [
              address,
              { value: address, label: `${address} · ${label}` },
            ]),
          ).values(),
        ]}
        value={chosenAccount(delivery.choices, payout) ?? null}
        error={errorAt("address")}
        onChange={(account) => editPayout({ account })}
      />
    );
  }
  return (
    <div className={classes.destination}>
      <Text fw={500} mb={8}>
        {delivery.to === "given" ? "Paid out to" : "No address is needed"}
      </Text>
      {delivery.to === "given" ? (
        <Address value={delivery.address} />
      ) : (
        <Text c="dimmed">{delivery.text}</Text>
      )}
    </div>
  );
}
