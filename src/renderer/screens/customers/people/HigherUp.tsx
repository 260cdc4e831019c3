import { Group } from "@mantine/core";
import type { ReactNode } from "react";
import { Loading } from "../../../components/Loading.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { Section } from "../../../components/Section.tsx";
import { useCall } from "../../../desk/use-call.ts";
import { KindIcon, PartyLink } from "../PartyLink.tsx";

/** Those who stand behind a company's holding companies. `listedIds` are on the page already. */
export function HigherUp({ companyId, listedIds }: { companyId: string; listedIds: string[] }): ReactNode {
  const { data, problem, loading, reload } = useCall(
    "ownership.get",
    { companyId },
    { refreshOn: ["customers.changed"] },
  );
  const listed = new Set([companyId, ...listedIds]);
  const others = data?.parties.filter(({ id }) => !listed.has(id)) ?? [];
  if (loading) return <Loading label="Loading the structure" />;
  if (others.length === 0)
    return <ProblemNotice title="The structure could not be loaded" problem={problem} onRetry={reload} />;
  return (
    <Section title="Higher in the structure">
      <Group gap="lg">
        {others.map((party) => (
          <Group key={party.id} gap={6} wrap="nowrap">
            <KindIcon kind={party.kind} />
            <PartyLink party={party} />
          </Group>
        ))}
      </Group>
    </Section>
  );
}
