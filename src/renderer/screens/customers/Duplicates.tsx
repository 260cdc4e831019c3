import { Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { Duplicate, PartySummary } from "../../../shared/customers/party.ts";
import { Notice } from "../../components/Notice.tsx";

interface DuplicatesProps {
  duplicates: Duplicate[] | undefined;
  action(party: PartySummary): ReactNode;
}

export function Duplicates({ duplicates, action }: DuplicatesProps): ReactNode {
  if (!duplicates?.length) return null;
  return (
    <Notice tone="warning" title="Possibly entered already">
      {duplicates.map(({ party, reasons }) => (
        <Group key={party.id} justify="space-between" wrap="nowrap" mt={4}>
          <div>
            <Text span fw={500}>
              {party.name}
            </Text>
            {party.hint && ` (${party.hint})`}
            <Text size="xs">{reasons.join(" · ")}</Text>
          </div>
          {action(party)}
        </Group>
      ))}
    </Notice>
  );
}
