import { Button, Stack, Text } from "@mantine/core";
import { FileUp } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { Loading } from "../../../components/Loading.tsx";
import { May, ReadOnlyUnless } from "../../../components/May.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { Section } from "../../../components/Section.tsx";
import { useCall } from "../../../desk/use-call.ts";
import { Chart } from "./Chart.tsx";
import { Holders } from "./Holders.tsx";
import { ImportDialog } from "./ImportDialog.tsx";
import { Owners } from "./Owners.tsx";
import classes from "./Ownership.module.css";
import { RoleDialog } from "./RoleDialog.tsx";
import { toStructure } from "./structure.ts";

/** Who owns a company: the chart, its holdings to edit, and the owners that follow. Load it with `lazy`. */
export default function OwnershipPanel({ companyId }: { companyId: string }): ReactNode {
  const { data, problem, loading, reload } = useCall(
    "ownership.get",
    { companyId },
    { refreshOn: ["customers.changed"] },
  );
  const structure = useMemo(() => data && toStructure(data), [data]);
  const [chosenId, select] = useState(companyId);
  const [dialog, setDialog] = useState<"import" | "official" | null>(null);
  if (!structure) return loading ? <Loading /> : <ProblemNotice problem={problem} onRetry={reload} />;

  const { ownership, holdings, parties } = structure;
  // The chosen company may since have left the structure.
  const selectedId = parties.has(chosenId) ? chosenId : ownership.companyId;
  const close = () => setDialog(null);
  const importButton = (
    <May call="ownership.import">
      <Button
        size="xs"
        variant="default"
        leftSection={<FileUp size={14} />}
        onClick={() => setDialog("import")}
      >
        Import a table
      </Button>
    </May>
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
      <ProblemNotice problem={problem} onRetry={reload} />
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
