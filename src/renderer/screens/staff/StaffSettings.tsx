import { ActionIcon, Group, Menu, Stack, Table, Text, VisuallyHidden } from "@mantine/core";
import { Ban, Ellipsis, Plus, UsersRound } from "lucide-react";
import { type ComponentType, type ReactNode, useState } from "react";
import { STAFF_ROLES, type StaffAccount } from "../../../shared/staff.ts";
import { Empty } from "../../components/Empty.tsx";
import { Loading } from "../../components/Loading.tsx";
import { Notice } from "../../components/Notice.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { Section } from "../../components/Section.tsx";
import { Tag } from "../../components/Tag.tsx";
import { TaskButton } from "../../components/TaskButton.tsx";
import { Time } from "../../components/Time.tsx";
import { call } from "../../desk/call.ts";
import { useAction } from "../../desk/use-action.ts";
import { useCall } from "../../desk/use-call.ts";
import { useRowKeys } from "../../desk/use-row-keys.ts";
import { useWorkspace } from "../../desk/workspace.ts";
import {
  type AccountDialogProps,
  AddAccount,
  ChangeRole,
  RemoveAccount,
  ResetPassword,
} from "./AccountDialogs.tsx";
import { IdleLock } from "./IdleLock.tsx";

function AccountRow({ account, onToggle }: { account: StaffAccount; onToggle(): void }): ReactNode {
  const { id, name, role, disabled, signedInAt } = account;
  const isOwn = useWorkspace(({ person }) => person?.id === id);
  const [dialog, setDialog] = useState<{ View: ComponentType<AccountDialogProps> } | null>(null);
  return (
    <Table.Tr>
      <Table.Td>
        <Group gap="xs">
          <Text fw={500}>{name}</Text>
          {isOwn && <Tag>You</Tag>}
          {disabled && (
            <Tag tone="warning" icon={Ban}>
              Disabled
            </Tag>
          )}
        </Group>
      </Table.Td>
      <Table.Td>{STAFF_ROLES[role].title}</Table.Td>
      <Table.Td c="dimmed">{signedInAt ? <Time at={signedInAt} /> : "Never"}</Table.Td>
      <Table.Td w={40}>
        <Menu position="bottom-end" shadow="md">
          <Menu.Target>
            <ActionIcon
              variant="subtle"
              color="gray"
              display="flex"
              data-stop
              aria-label={`Actions for ${name}`}
            >
              <Ellipsis size={15} />
            </ActionIcon>
          </Menu.Target>
          <Menu.Dropdown>
            <Menu.Item onClick={() => setDialog({ View: ChangeRole })}>Change role</Menu.Item>
            {!isOwn && (
              <>
                <Menu.Item onClick={() => setDialog({ View: ResetPassword })}>Reset password</Menu.Item>
                <Menu.Item onClick={onToggle}>{disabled ? "Enable" : "Disable"}</Menu.Item>
                <Menu.Item c="red" onClick={() => setDialog({ View: RemoveAccount })}>
                  Remove
                </Menu.Item>
              </>
            )}
          </Menu.Dropdown>
        </Menu>
        {dialog && <dialog.View account={account} onClose={() => setDialog(null)} />}
      </Table.Td>
    </Table.Tr>
  );
}

function Accounts({ accounts }: { accounts: StaffAccount[] }): ReactNode {
  const toggling = useAction(({ id, disabled }: StaffAccount) =>
    call("staff.change", { id, disabled: !disabled }),
  );
  const administrators = accounts.filter(({ role, disabled }) => role === "administrator" && !disabled);
  return (
    <Stack gap="sm">
      <Table verticalSpacing="xs" mt={-12}>
        <Table.Thead>
          <Table.Tr>
            <Table.Th>Name</Table.Th>
            <Table.Th>Role</Table.Th>
            <Table.Th>Last sign-in</Table.Th>
            <Table.Th>
              <VisuallyHidden>Actions</VisuallyHidden>
            </Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {accounts.map((account) => (
            <AccountRow key={account.id} account={account} onToggle={() => toggling.run(account)} />
          ))}
        </Table.Tbody>
      </Table>
      <ProblemNotice problem={toggling.problem} />
      {administrators.length === 1 && (
        <Notice tone="neutral">
          With one administrator, nobody can reset that password if it is forgotten. Add a second.
        </Notice>
      )}
    </Stack>
  );
}

export function StaffSettings(): ReactNode {
  const { data, problem, loading, reload } = useCall(
    "staff.list",
    {},
    { refreshOn: ["staff.changed", "workspace.changed"] },
  );
  const settings = useCall("settings.get", {});
  useRowKeys();
  const [adding, setAdding] = useState<{ isFirst: boolean } | null>(null);
  const isEmpty = data?.accounts.length === 0;
  const add = (
    <TaskButton variant="filled" shortcut="a" icon={Plus} onPress={() => setAdding({ isFirst: isEmpty })}>
      {isEmpty ? "Add your own account" : "Add an account"}
    </TaskButton>
  );
  return (
    <>
      <Section
        title="Staff"
        description="Who may sign in, and what each may do."
        actions={data && !isEmpty && add}
      >
        {loading && <Loading label="Loading the accounts" />}
        <ProblemNotice title="The accounts could not be loaded" problem={problem} onRetry={reload} />
        {isEmpty && (
          <Empty icon={UsersRound} title="Nobody signs in yet" action={add}>
            Whoever opens this workspace may do everything. With accounts, each person has a role, and the
            audit log says who did what.
          </Empty>
        )}
        {data && !isEmpty && <Accounts accounts={data.accounts} />}
      </Section>
      {data && !isEmpty && settings.data && <IdleLock savedMinutes={settings.data.idleLockMinutes} />}
      {data && !isEmpty && (
        <ProblemNotice
          title="The idle lock could not be loaded"
          problem={settings.problem}
          onRetry={settings.reload}
        />
      )}
      {adding && <AddAccount isFirst={adding.isFirst} onClose={() => setAdding(null)} />}
    </>
  );
}
