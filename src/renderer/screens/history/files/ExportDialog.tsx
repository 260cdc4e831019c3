import { Radio, Stack, Text } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { Download } from "lucide-react";
import { type ReactNode, useState } from "react";
import { type ExportFormat, exportFormatSchema } from "../../../../shared/contract/history-files.ts";
import { describeOrderCount } from "../../../../shared/orders.ts";
import { FormDialog } from "../../../components/FormDialog.tsx";
import { JobBar } from "../../../components/JobBar.tsx";
import { TaskButton } from "../../../components/TaskButton.tsx";
import { call } from "../../../desk/call.ts";
import { saveFile } from "../../../desk/files.ts";
import { useJob } from "../../../desk/use-job.ts";
import { useIsPractice } from "../../../desk/workspace.ts";
import { isFiltering, useHistory } from "../store.ts";

const FORMATS: Readonly<Record<ExportFormat, { label: string; description: string }>> = {
  xlsx: { label: "Excel workbook", description: "Amounts and ids are text cells, so that no digit is lost." },
  csv: { label: "CSV", description: "For other programs. A spreadsheet may shorten its long numbers." },
  json: { label: "JSON", description: "For scripts. Amounts are decimal strings." },
};

function ExportDialog({ onClose }: { onClose(): void }): ReactNode {
  const filter = useHistory((history) => history.filter);
  const isPractice = useIsPractice();
  const [format, setFormat] = useState<ExportFormat>("xlsx");
  const exporting = useJob(async (jobId) => {
    const { file, exported } = await call("history.export", { format, filter, jobId });
    if (!(await saveFile(file))) return;
    notifications.show({ message: `Exported ${describeOrderCount(exported)}.` });
    onClose();
  });
  return (
    <FormDialog
      title="Export orders"
      confirm="Export"
      pending={exporting.pending}
      problem={exporting.problem}
      onSubmit={exporting.run}
      onClose={onClose}
    >
      <Text>
        {isFiltering(filter) ? "The orders that match the current filters" : "Every order"}, with fees,
        networks and transactions.{isPractice && " Each is labelled Practice."}
      </Text>
      <Radio.Group
        label="Format"
        value={format}
        onChange={(value) => setFormat(exportFormatSchema.parse(value))}
      >
        <Stack gap="xs" mt={6}>
          {Object.entries(FORMATS).map(([value, words]) => (
            <Radio
              key={value}
              value={value}
              disabled={exporting.pending}
              data-autofocus={value === format || undefined}
              {...words}
            />
          ))}
        </Stack>
      </Radio.Group>
      <Text c="dimmed">
        The file holds no keys or tokens. It names customers and addresses, and is not encrypted.
      </Text>
      <JobBar job={exporting} />
    </FormDialog>
  );
}

export function ExportButton(): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <TaskButton icon={Download} shortcut="e" onPress={() => setOpen(true)}>
        Export
      </TaskButton>
      {isOpen && <ExportDialog onClose={() => setOpen(false)} />}
    </>
  );
}
