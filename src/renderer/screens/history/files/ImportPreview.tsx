import { Group, List, ScrollArea, Select, Table, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { ImportPreview as Preview, ReadingChoices } from "../../../../shared/contract/history-files.ts";
import { LIMITS } from "../../../../shared/limits.ts";
import { describeOrderCount } from "../../../../shared/orders.ts";
import { Money } from "../../../components/Money.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { StatusBadge } from "../../../components/StatusBadge.tsx";
import { Tag } from "../../../components/Tag.tsx";
import { Time } from "../../../components/Time.tsx";

const QUESTIONS = [
  {
    choice: "dateOrder",
    label: "How this file writes dates",
    answers: [
      { value: "day-first", label: "Day first: 03/04 is 3 April" },
      { value: "month-first", label: "Month first: 03/04 is 4 March" },
    ],
  },
  {
    choice: "decimalMark",
    label: "How this file writes amounts",
    answers: [
      { value: "point", label: "Decimal point: 1,234.5" },
      { value: "comma", label: "Decimal comma: 1.234,5" },
    ],
  },
] as const;

function Problems({ problems }: Pick<Preview, "problems">): ReactNode {
  const count = problems.length === LIMITS.importProblems ? `At least ${problems.length}` : problems.length;
  const rows = problems.length === 1 ? "row has a problem" : "rows have problems";
  return (
    <Notice tone="danger" title={`${count} ${rows}, so nothing can be imported yet`}>
      <ScrollArea.Autosize mah={150} type="auto" viewportProps={{ tabIndex: 0 }}>
        <List listStyleType="none" spacing={4} fz="inherit" p={0}>
          {problems.map(({ message }) => (
            <List.Item key={message}>{message}</List.Item>
          ))}
        </List>
      </ScrollArea.Autosize>
    </Notice>
  );
}

function FirstOrders({ first }: Pick<Preview, "first">): ReactNode {
  const rows = first.map(({ order, isSkipped }, position) => (
    // biome-ignore lint/suspicious/noArrayIndexKey: a file may repeat an order
    <Table.Tr key={position}>
      <Table.Td>{order.id}</Table.Td>
      <Table.Td>
        <Time at={order.createdAt} />
      </Table.Td>
      <Table.Td>
        <StatusBadge status={order.status} />
      </Table.Td>
      <Table.Td>
        <Money money={order.send} block />
      </Table.Td>
      <Table.Td>
        <Money money={order.receive} block />
      </Table.Td>
      <Table.Td>{isSkipped ? <Tag>Skipped</Tag> : <Tag tone="good">New</Tag>}</Table.Td>
    </Table.Tr>
  ));
  return (
    <Table.ScrollContainer minWidth={0} type="native">
      <Table aria-label="The first orders of the file" style={{ whiteSpace: "nowrap" }}>
        <Table.Thead>
          <Table.Tr>
            <Table.Th>Order</Table.Th>
            <Table.Th>Created</Table.Th>
            <Table.Th>Status</Table.Th>
            <Table.Th ta="right">Send</Table.Th>
            <Table.Th ta="right">Receive</Table.Th>
            <Table.Th>On import</Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>{rows}</Table.Tbody>
      </Table>
    </Table.ScrollContainer>
  );
}

interface ImportPreviewProps {
  name: string;
  preview: Preview;
  choices: ReadingChoices;
  disabled: boolean;
  onChoose(choices: ReadingChoices): void;
}

export function ImportPreview({ name, preview, choices, disabled, onChoose }: ImportPreviewProps): ReactNode {
  const { fresh, skipped, first, problems, warnings } = preview;
  const asked = QUESTIONS.filter(
    ({ choice }) => choices[choice] || problems.some(({ settledBy }) => settledBy === choice),
  );
  return (
    <>
      <Text>
        <strong>{name}</strong>
        {problems.length === 0 && `: ${describeOrderCount(fresh)} to add`}
        {problems.length === 0 &&
          skipped > 0 &&
          `, and ${skipped.toLocaleString("en")} to skip as already here`}
      </Text>
      {problems.length > 0 && <Problems problems={problems} />}
      {asked.length > 0 && (
        <Group>
          {asked.map(({ choice, label, answers }) => (
            <Select
              key={choice}
              w={280}
              label={label}
              placeholder="Choose"
              data={answers}
              allowDeselect={false}
              value={choices[choice] ?? null}
              disabled={disabled}
              onChange={(answer) => onChoose({ ...choices, [choice]: answer })}
            />
          ))}
        </Group>
      )}
      {warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      {first.length > 0 && <FirstOrders first={first} />}
      {problems.length === 0 && fresh + skipped > first.length && (
        <Text c="dimmed">
          The first {first.length} of {describeOrderCount(fresh + skipped)}.
        </Text>
      )}
    </>
  );
}
