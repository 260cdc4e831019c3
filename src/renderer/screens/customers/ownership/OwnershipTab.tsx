import { Button, Stack, Text } from "@mantine/core";
import { FileUp } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { Loading } from "../../../components/Loading.tsx";
import { May, ReadOnlyUnless } from "../../../components/May.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { Section } from "../../../components/Section.tsx";
import { TaskButton } from "../../../components/TaskButton.tsx";
import { useCall } from "../../../desk/use-call.ts";
import type { TabProps } from "../tabs.ts";
import { Chart } from "./Chart.tsx";
import { Holders } from "./Holders.tsx";
import { ImportDialog } from "./ImportDialog.tsx";
import { Owners } from "./Owners.tsx";
import classes from "./Ownership.module.css";
import { RoleDialog } from "./RoleDialog.tsx";
import { toStructure } from "./structure.ts";

/** Who owns a company: the chart, its holdings to edit, and the owners that follow. */
export default function OwnershipTab({ party: { id: companyId } }: TabProps): ReactNode {
  const { data, problem, loading, reload } = useCall(
    "ownership.get",
    { companyId },
    { refreshOn: ["customers.changed"] },
  );
  const structure = useMemo(() => data && toStructure(data), [data]);
  const [chosenId, select] = useState(companyId);
  const [dialog, setDialog] = useState<"import" | "official" | null>(null);
  const notice = (
    <ProblemNotice title="The structure could not be loaded" problem={problem} onRetry={reload} />
  );
  if (!structure) return loading ? <Loading label="Loading the structure" /> : notice;

  const { ownership, holdings, parties } = structure;
  // The chosen company may since have left the structure.
  const selectedId = parties.has(chosenId) ? chosenId : ownership.companyId;
  const close = () => setDialog(null);
  const importButton = (
    <TaskButton needs="ownership.import" shortcut="i" icon={FileUp} onPress={() => setDialog("import")}>
      Import a table
    </TaskButton>
  );
  const officialButton = (
    <May call="roles.set">
      <Button size="xs" variant="default" onClick={() => setDialog("official")}>
        Name the official
      </Button>
    </May>
  );
  return (
    <Stack gap="lg" className={classes.panel}>
      {notice}
      <Section
        title="Structure"
        description="Choose a company in the chart to edit its holders."
        actions={importButton}
      >
        <div className={classes.structure}>
          <Chart structure={structure} selectedId={selectedId} onSelect={select} />
          <ReadOnlyUnless call="holdings.set">
            <Holders structure={structure} companyId={selectedId} onSelect={select} />
          </ReadOnlyUnless>
        </div>
      </Section>
      <Section
        title="Beneficial owners"
        description={`People who hold more than ${ownership.thresholdPercent}%, or command that much through companies they control, or control it by other means.`}
      >
        <Stack gap="xs">
          {parties.size > 1 ? (
            <Owners ownership={ownership} />
          ) : (
            <Text c="dimmed">No shareholders are recorded yet.</Text>
          )}
          {ownership.needsSeniorOfficial && (
            <Notice tone={holdings.length > 0 ? "warning" : "neutral"} actions={officialButton}>
              Nobody is a beneficial owner so far. If that stays so, the senior managing official stands in.
            </Notice>
          )}
        </Stack>
      </Section>
      {dialog === "import" && <ImportDialog companyId={companyId} onClose={close} />}
      {dialog === "official" && <RoleDialog kind="senior_official" companyId={companyId} onClose={close} />}
    </Stack>
  );
}
