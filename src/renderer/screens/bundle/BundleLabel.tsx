import { Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { OpenBundle } from "../../../shared/bundle.ts";
import { describePeriod } from "../../../shared/period.ts";
import { Address } from "../../components/Address.tsx";
import { Notice } from "../../components/Notice.tsx";
import { Tag } from "../../components/Tag.tsx";
import { Time } from "../../components/Time.tsx";

function Fact({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <div>
      <Text size="xs" c="dimmed">
        {label}
      </Text>
      <Text component="div" style={{ overflowWrap: "anywhere" }}>
        {children}
      </Text>
    </div>
  );
}

export function BundleLabel({ bundle }: { bundle: OpenBundle }): ReactNode {
  const { desk, period, orders, entries, madeAt, madeBy, head, problem } = bundle;
  return (
    <Stack gap="sm" px={8} pb="sm" flex="1 0 auto">
      <div>
        <Tag tone="info">Review bundle, read only</Tag>
      </div>
      <Fact label="Desk">
        <b>{desk}</b>
      </Fact>
      <Fact label="Period">{describePeriod(period)}</Fact>
      <Fact label={`Made by ${madeBy}`}>
        <Time at={madeAt} />
      </Fact>
      <Fact label="Orders">{orders.toLocaleString("en")}</Fact>
      <Notice tone={problem ? "danger" : "good"} title={problem ? "It does not verify" : "Verified"}>
        {problem ?? `Audit entries: ${entries.toLocaleString("en")}. They lead to the head.`}
      </Notice>
      <Fact label={`Head, at entry ${head.entries.toLocaleString("en")}`}>
        <Address value={head.hash} label="head's hash" />
      </Fact>
      <Text size="xs" c="dimmed">
        Compare it with a head that reached you another way.
      </Text>
    </Stack>
  );
}
