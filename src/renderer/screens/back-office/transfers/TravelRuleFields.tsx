import { Group, Radio, Select, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import type { AtAccount } from "../../../../shared/back-office/address.ts";
import { hostingSchema, type TravelRule } from "../../../../shared/back-office/transfers.ts";
import { useCall } from "../../../desk/use-call.ts";

export const TRAVEL_RULE_FIELDS = ["hosting", "vaspId", "hostName", "isCustomers", "ownerName"].map(
  (name) => `travelRule.${name}`,
);

interface TravelRuleFieldsProps {
  account: AtAccount;
  value: TravelRule;
  errorAt(field: string): string | undefined;
  onChange(value: TravelRule): void;
}

export function TravelRuleFields({ account, value, errorAt, onChange }: TravelRuleFieldsProps): ReactNode {
  const { hosting, isCustomers } = value;
  const vasps = useCall("transfers.vasps", account, { enabled: hosting === "known_vasp" });
  const change = (part: Partial<TravelRule>) => onChange({ ...value, ...part });
  const errorOf = (field: keyof TravelRule) => errorAt(`travelRule.${field}`);
  return (
    <>
      <Radio.Group
        label="Where it is kept"
        value={hosting}
        error={errorOf("hosting")}
        onChange={(chosen) => change({ hosting: hostingSchema.parse(chosen) })}
      >
        <Group gap="md" my={4}>
          <Radio value="known_vasp" label="A listed provider" />
          <Radio value="unknown_vasp" label="Another provider" />
          <Radio value="self_hosted" label="A self-hosted wallet" />
        </Group>
      </Radio.Group>
      {hosting === "known_vasp" && (
        <Select
          label="Provider (VASP)"
          searchable
          limit={50}
          nothingFoundMessage={vasps.loading ? "Loading…" : "Not listed. Choose “Another provider”."}
          data={[
            ...new Map(vasps.data?.vasps.map(({ id, name }) => [id, { value: id, label: name }])).values(),
          ]}
          value={value.vaspId}
          error={vasps.problem?.message ?? errorOf("vaspId")}
          onChange={(vaspId) => change({ vaspId })}
        />
      )}
      {hosting === "unknown_vasp" && (
        <TextInput
          label="Provider's name"
          value={value.hostName ?? ""}
          error={errorOf("hostName")}
          onChange={({ currentTarget }) => change({ hostName: currentTarget.value })}
        />
      )}
      <Radio.Group
        label="Whose it is"
        value={isCustomers === null ? null : isCustomers ? "customer" : "other"}
        error={errorOf("isCustomers")}
        onChange={(chosen) => change({ isCustomers: chosen === "customer" })}
      >
        <Group gap="md" my={4}>
          <Radio value="customer" label="The customer's own" />
          <Radio value="other" label="Someone else's" />
        </Group>
      </Radio.Group>
      {isCustomers === false && (
        <TextInput
          label="Owner's legal name"
          value={value.ownerName ?? ""}
          error={errorOf("ownerName")}
          onChange={({ currentTarget }) => change({ ownerName: currentTarget.value })}
        />
      )}
    </>
  );
}
