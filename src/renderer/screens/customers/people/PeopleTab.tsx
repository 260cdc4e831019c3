import { ActionIcon, Group, Table, Text } from "@mantine/core";
import { Plus, Users, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { CONTROL_MEANS } from "../../../../shared/customers/choices.ts";
import { ROLE_KINDS, type Role } from "../../../../shared/customers/links.ts";
import type { PartySummary } from "../../../../shared/customers/party.ts";
import { Empty } from "../../../components/Empty.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { Section } from "../../../components/Section.tsx";
import { Tag } from "../../../components/Tag.tsx";
import { TaskButton } from "../../../components/TaskButton.tsx";
import { call } from "../../../desk/call.ts";
import { useAction } from "../../../desk/use-action.ts";
import { useRowKeys } from "../../../desk/use-row-keys.ts";
import { KindIcon, PartyLink } from "../PartyLink.tsx";
import type { TabProps } from "../tabs.ts";
import { AddPersonDialog } from "./AddPersonDialog.tsx";
import { HigherUp } from "./HigherUp.tsx";

/** Another party, with all that ties it to the page's own. */
interface Tie {
  other: PartySummary;
  roles: Role[];
  percent: string | undefined;
}

/** `inward` are the ties of others to this company; the rest are this party's ties to companies. */
function tiesOf({ party, links }: TabProps, inward: boolean): Tie[] {
  return links.parties
    .map((other) => {
      const [from, to] = inward ? [other.id, party.id] : [party.id, other.id];
      return {
        other,
        roles: links.roles.filter(({ partyId, companyId }) => partyId === from && companyId === to),
        percent: links.holdings.find(({ ownerId, ownedId }) => ownerId === from && ownedId === to)?.percent,
      };
    })
    .filter(({ roles, percent }) => roles.length > 0 || percent !== undefined);
}

function Ties({ ties, heading, tab }: { ties: Tie[]; heading: string; tab?: string }): ReactNode {
  const remove = useAction((role: Role) => call("roles.remove", role));
  return (
    <>
      <ProblemNotice problem={remove.problem} />
      <Table layout="fixed">
        <Table.Thead>
          <Table.Tr>
            <Table.Th w="40%">{heading}</Table.Th>
            <Table.Th>Roles</Table.Th>
            <Table.Th w={110} ta="right">
              Direct share
            </Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {ties.map(({ other, roles, percent }) => (
            <Table.Tr key={other.id}>
              <Table.Td>
                <Group gap="xs" wrap="nowrap">
                  <KindIcon kind={other.kind} />
                  <div>
                    <PartyLink party={other} tab={tab} />
                    <Text size="xs" c="dimmed">
                      {other.hint}
                    </Text>
                  </div>
                </Group>
              </Table.Td>
              <Table.Td>
                <Group gap={6}>
                  {roles.map((role) => (
                    <Tag key={role.kind} title={role.means ? CONTROL_MEANS[role.means] : undefined}>
                      {ROLE_KINDS[role.kind]}
                      <ActionIcon
                        size={16}
                        mr={-4}
                        variant="subtle"
                        color="gray"
                        aria-label={`Remove the role ${ROLE_KINDS[role.kind]}: ${other.name}`}
                        onClick={() => remove.run(role)}
                      >
                        <X size={12} />
                      </ActionIcon>
                    </Tag>
                  ))}
                </Group>
              </Table.Td>
              <Table.Td ta="right">{percent && `${percent}%`}</Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </>
  );
}

export default function PeopleTab(props: TabProps): ReactNode {
  const { party, links } = props;
  const [isAdding, setAdding] = useState(false);
  useRowKeys();
  const [inward, outward] = [tiesOf(props, true), tiesOf(props, false)];
  const customers = links.customers.filter(({ id }) => id !== party.id);
  const add = (
    <TaskButton variant="filled" shortcut="a" icon={Plus} onPress={() => setAdding(true)}>
      Add a person
    </TaskButton>
  );
  return (
    <>
      {party.kind === "company" && (
        <Section title="People" description="Open a name to fill in that person's own dossier." actions={add}>
          {inward.length > 0 ? (
            <Ties ties={inward} heading="Name" />
          ) : (
            <Empty icon={Users} title="Nobody is named yet">
              Add the directors, and whoever may act for the company. Shareholders are entered under
              Ownership.
            </Empty>
          )}
        </Section>
      )}
      {party.kind === "company" && (
        <HigherUp companyId={party.id} listedIds={inward.map(({ other }) => other.id)} />
      )}
      {(party.kind === "person" || outward.length > 0) && (
        <Section title="Roles and shares in companies">
          {outward.length > 0 ? (
            <Ties ties={outward} heading="Company" tab="people" />
          ) : (
            <Empty icon={Users} title="No role in any company">
              A role is given on the company's page, under People.
            </Empty>
          )}
        </Section>
      )}
      {customers.length > 0 && (
        <Section title="Part of these dossiers" description="A change here is a change in each of them.">
          <Group gap="lg">
            {customers.map((customer) => (
              <PartyLink key={customer.id} party={customer} />
            ))}
          </Group>
        </Section>
      )}
      {isAdding && <AddPersonDialog companyId={party.id} onClose={() => setAdding(false)} />}
    </>
  );
}
