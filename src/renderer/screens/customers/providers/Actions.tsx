import { Button, Group, Menu, Stack, Text } from "@mantine/core";
import { ChevronDown } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { AccountAction, ActionReport, Answers } from "../../../../shared/customers/onboarding.ts";
import { Dialog } from "../../../components/Dialog.tsx";
import { FormDialog } from "../../../components/FormDialog.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { call } from "../../../desk/call.ts";
import { saveFile } from "../../../desk/files.ts";
import { useAction } from "../../../desk/use-action.ts";
import type { AccountAddress } from "./account.ts";
import { DialogFields, firstValues } from "./QuestionInput.tsx";
import { Facts, Links } from "./StandingDetails.tsx";

export interface Chosen {
  action: AccountAction;
  item?: { id: string; title: string };
}

interface ActionMenuProps {
  actions: AccountAction[];
  onChoose(action: AccountAction): void;
}

export function ActionMenu({ actions, onChoose }: ActionMenuProps): ReactNode {
  if (actions.length === 0) return null;
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <Button size="xs" variant="default" data-stop rightSection={<ChevronDown size={14} />}>
          Actions
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        {actions.map((action) => (
          <Menu.Item
            key={action.id}
            c={action.danger ? "var(--danger-text)" : undefined}
            onClick={() => onChoose(action)}
          >
            {action.label}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

function Report({
  title,
  report,
  onClose,
}: {
  title: string;
  report: ActionReport;
  onClose(): void;
}): ReactNode {
  return (
    <Dialog size={600} title={title} onClose={onClose}>
      <Stack gap="sm">
        <Notice tone="good">{report.message}</Notice>
        <Facts facts={report.facts ?? []} />
        <Links links={report.links ?? []} />
        <Group justify="flex-end">
          <Button data-autofocus onClick={onClose}>
            Done
          </Button>
        </Group>
      </Stack>
    </Dialog>
  );
}

export function ActionDialog(props: Chosen & { address: AccountAddress; onClose(): void }): ReactNode {
  const { address, action, item, onClose } = props;
  const { label, description, confirm, danger, fields = [] } = action;
  const [typed, setTyped] = useState<Answers>({});
  const [report, setReport] = useState<ActionReport>();
  const act = useAction(async () => {
    const request = { actionId: action.id, itemId: item?.id, input: firstValues(typed), confirmed: true };
    const { file, ...answer } = await call("onboarding.act", { ...address, ...request });
    if (!file) return setReport(answer);
    await saveFile(file);
    onClose();
  });
  if (report) return <Report title={label} report={report} onClose={onClose} />;
  return (
    <FormDialog
      title={label}
      confirm={label}
      danger={danger}
      pending={act.pending}
      problem={act.problemOutside(...fields.map(({ id }) => id))}
      onSubmit={act.run}
      onClose={onClose}
    >
      {item && <Text fw={500}>{item.title}</Text>}
      {(description || !confirm) && (
        <Text>{description ?? `Bureau will ask ${address.connection} for this.`}</Text>
      )}
      <DialogFields fields={fields} typed={typed} errorAt={act.errorAt} onChange={setTyped} />
      {confirm && <Notice tone={danger ? "danger" : "warning"}>{confirm}</Notice>}
    </FormDialog>
  );
}
