import { Group, List, Paper, Stack, Table, Text } from "@mantine/core";
import { upperFirst } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import { countries } from "../../../shared/customers/places.ts";
import type { PartyHit } from "../../../shared/hits.ts";
import { LIST_TITLES } from "../../../shared/screening.ts";
import { FormDialog } from "../../components/FormDialog.tsx";
import { Tag } from "../../components/Tag.tsx";
import { TaskButton } from "../../components/TaskButton.tsx";
import { Time } from "../../components/Time.tsx";
import { call } from "../../desk/call.ts";
import { useAction } from "../../desk/use-action.ts";
import { useMay } from "../../desk/use-may.ts";
import { ReasonField } from "../customers/ReasonField.tsx";

type Verdict = "confirmed" | "dismissed";

const STATES = {
  open: { tone: "danger", label: "Open" },
  confirmed: { tone: "danger", label: "Confirmed" },
  dismissed: { tone: "neutral", label: "Dismissed" },
} as const;

const VERDICTS = {
  confirmed: {
    verb: "Confirm the hit",
    effect: "Orders and submissions stay blocked for every customer whose dossier holds this party.",
  },
  dismissed: {
    verb: "Dismiss the hit",
    effect:
      "The dismissal holds until the party's name, date of birth or countries change, or the list's entry does.",
  },
};

function Decision({ hit, state, onClose }: { hit: PartyHit; state: Verdict; onClose(): void }): ReactNode {
  const [reason, setReason] = useState("");
  const deciding = useAction(async () => {
    await call("screening.decide", { hitId: hit.id, state, reason });
    onClose();
  });
  const { verb, effect } = VERDICTS[state];
  return (
    <FormDialog
      title={`${hit.facts.names[0]} is ${state === "dismissed" ? "not " : ""}${hit.entry.name}`}
      confirm={verb}
      danger={state === "confirmed"}
      pending={deciding.pending}
      problem={deciding.problemOutside("reason")}
      onSubmit={deciding.run}
      onClose={onClose}
    >
      <Text>{effect}</Text>
      <ReasonField value={reason} error={deciding.errorAt("reason")} onChange={setReason} />
    </FormDialog>
  );
}

function Records({ hit: { facts, entry } }: { hit: PartyHit }): ReactNode {
  const places = (codes: string[]) => codes.map((code) => countries()[code] ?? code).join(", ");
  const kind = (type: string | null) => type && upperFirst(type);
  const rows = [
    ["Name", facts.names[0], entry.name],
    ["Other names", facts.names.slice(1).join("; "), [...entry.aliases, ...entry.weakAliases].join("; ")],
    ["Kind", kind(facts.type), kind(entry.type)],
    ["Born", facts.birthDate, entry.births.map(({ text }) => text).join("; ")],
    ["Countries", places(facts.countries), places(entry.countries)],
    ...entry.facts.map(({ label, value }) => [label, "", value]),
  ].filter(([, ours, theirs]) => ours || theirs);
  return (
    <Table layout="fixed" aria-label="Both records" style={{ overflowWrap: "anywhere" }}>
      <Table.Thead>
        <Table.Tr>
          <Table.Td w={120} />
          <Table.Th>In the dossier</Table.Th>
          <Table.Th>On the list</Table.Th>
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {rows.map(([label, ours, theirs]) => (
          <Table.Tr key={`${label} ${theirs}`}>
            <Table.Th scope="row" fw={400} fz="inherit" c="dimmed" pl={0}>
              {label}
            </Table.Th>
            <Table.Td>{ours || "–"}</Table.Td>
            <Table.Td>{theirs || "–"}</Table.Td>
          </Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}

/** `hasKeys` is for the first open hit on the page. */
export function HitCard({ hit, hasKeys }: { hit: PartyHit; hasKeys: boolean }): ReactNode {
  const { entry, state, decision } = hit;
  const mayDecide = useMay("screening.decide");
  const [verdict, setVerdict] = useState<Verdict | null>(null);
  return (
    <Paper withBorder p="sm" component="article" aria-label={`Hit: ${entry.name}`}>
      <Stack gap="xs">
        <Group gap="xs">
          <Tag tone={STATES[state].tone}>{STATES[state].label}</Tag>
          <Text fw={600}>
            {LIST_TITLES[entry.list]}, entry {entry.id}
          </Text>
          <Text c="dimmed" mr="auto">
            Score {hit.score.toFixed(2)}
          </Text>
          {mayDecide && state !== "dismissed" && (
            <TaskButton shortcut={hasKeys ? "d" : undefined} onPress={() => setVerdict("dismissed")}>
              Dismiss
            </TaskButton>
          )}
          {mayDecide && state !== "confirmed" && (
            <TaskButton shortcut={hasKeys ? "c" : undefined} onPress={() => setVerdict("confirmed")}>
              Confirm
            </TaskButton>
          )}
        </Group>
        {decision && (
          <Text>
            {STATES[state].label} by {decision.by} on <Time at={decision.at} />: {decision.reason}
          </Text>
        )}
        <Records hit={hit} />
        <div>
          <Text fw={600}>Why they matched</Text>
          <List fz="inherit">
            {hit.reasons.map((reason) => (
              <List.Item key={reason}>{reason}</List.Item>
            ))}
          </List>
        </div>
      </Stack>
      {verdict && <Decision hit={hit} state={verdict} onClose={() => setVerdict(null)} />}
    </Paper>
  );
}
