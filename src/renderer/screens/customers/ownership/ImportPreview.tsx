import { Button, Select, SimpleGrid, Stack, Table, Text, Title } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { describePercent, type ImportPlan } from "../../../../shared/customers/ownership.ts";
import { Notice } from "../../../components/Notice.tsx";
import { Tag } from "../../../components/Tag.tsx";
import { Owners } from "./Owners.tsx";
import classes from "./Ownership.module.css";

const NEW_PARTY = "new";
const MATCHES_AT_A_TIME = 12;

interface ImportPreviewProps {
  plan: ImportPlan;
  disabled: boolean;
  onChoose(key: string, partyId: string | null): void;
}

function Changes({ changes, parties }: ImportPlan): ReactNode {
  if (changes.length === 0)
    return <Notice>The dossier has these holdings already. There is nothing to import.</Notice>;
  const newKinds = new Map(parties.filter(({ partyId }) => !partyId).map(({ key, kind }) => [key, kind]));
  return (
    <Table.ScrollContainer minWidth={0} maxHeight={260} type="native" tabIndex={0}>
      <Table aria-label="Changes" stickyHeader verticalSpacing={4}>
        <Table.Thead>
          <Table.Tr>
            <Table.Th>Holder</Table.Th>
            <Table.Th>Of</Table.Th>
            <Table.Th ta="right">Now</Table.Th>
            <Table.Th ta="right">After</Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {changes.map(({ ownerId, ownedId, ownerName, ownedName, before, percent }) => (
            <Table.Tr key={`${ownerId} ${ownedId}`}>
              <Table.Td>
                {ownerName} {newKinds.has(ownerId) && <Tag tone="info">New {newKinds.get(ownerId)}</Tag>}
              </Table.Td>
              <Table.Td>{ownedName}</Table.Td>
              <Table.Td className={classes.figure} c="dimmed">
                {before ? describePercent(before) : "–"}
              </Table.Td>
              <Table.Td className={classes.figure}>
                {percent ? describePercent(percent) : <Tag tone="danger">Removed</Tag>}
              </Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Table.ScrollContainer>
  );
}

function Matches({ plan, disabled, onChoose }: ImportPreviewProps): ReactNode {
  const [shownCount, setShownCount] = useState(MATCHES_AT_A_TIME);
  const matched = plan.parties
    .filter(({ candidates }) => candidates.length > 0)
    .sort((a, b) => b.candidates.length - a.candidates.length);
  if (matched.length === 0) return null;
  return (
    <>
      <Title order={3}>Names that the workspace has already</Title>
      <SimpleGrid cols={3} spacing="xs">
        {matched.slice(0, shownCount).map(({ key, name, kind, partyId, candidates, isUndecided }) => (
          <Select
            key={key}
            label={name}
            size="xs"
            placeholder="Choose which is meant"
            allowDeselect={false}
            disabled={disabled}
            data={[
              ...candidates.map(({ id, name: saved, hint }) => ({
                value: id,
                label: `${saved} (${hint || id})`,
              })),
              { value: NEW_PARTY, label: `Another ${kind}, to be entered anew` },
            ]}
            value={isUndecided ? null : (partyId ?? NEW_PARTY)}
            error={isUndecided}
            onChange={(chosen) => onChoose(key, chosen === NEW_PARTY ? null : chosen)}
          />
        ))}
      </SimpleGrid>
      {matched.length > shownCount && (
        <Button variant="subtle" size="xs" onClick={() => setShownCount(shownCount + MATCHES_AT_A_TIME)}>
          Show more of the {matched.length}
        </Button>
      )}
    </>
  );
}

export function ImportPreview(props: ImportPreviewProps): ReactNode {
  const { plan } = props;
  const decided = plan.parties.every(({ isUndecided }) => !isUndecided);
  return (
    <Stack gap="sm">
      {plan.warnings.length > 0 && (
        <Notice tone="warning">
          <Stack gap={2}>
            {plan.warnings.map((warning) => (
              <Text key={warning}>{warning}</Text>
            ))}
          </Stack>
        </Notice>
      )}
      <Matches {...props} />
      <Title order={3}>What changes</Title>
      <Changes {...plan} />
      {decided && <Title order={3}>Owners afterwards</Title>}
      {decided && <Owners ownership={plan.ownership} />}
    </Stack>
  );
}
