import { ActionIcon, Button, Divider, Group, Input, Select, Stack, Text, TextInput } from "@mantine/core";
import { X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { CONTROL_MEANS } from "../../../../shared/customers/choices.ts";
import { type Holding, ROLE_KINDS, type Role } from "../../../../shared/customers/links.ts";
import { describePercent } from "../../../../shared/customers/ownership.ts";
import type { PartySummary } from "../../../../shared/customers/party.ts";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { call } from "../../../desk/call.ts";
import { focusFirst } from "../../../desk/focus.ts";
import { useAction } from "../../../desk/use-action.ts";
import { useKeys } from "../../../desk/use-keys.ts";
import { KIND_ICONS } from "../PartyLink.tsx";
import classes from "./Ownership.module.css";
import { chosenKind, NO_CHOICE, PartyField } from "./PartyField.tsx";
import { RoleDialog } from "./RoleDialog.tsx";
import type { Structure } from "./structure.ts";

const SHARE_INPUT = {
  w: 92,
  flex: "none",
  inputMode: "decimal",
  rightSection: "%",
  rightSectionWidth: 26,
} as const;
const MOST_OPTIONS = 100;
const MOST_ROWS = 50;

const focusName = () => focusFirst("[data-party-field]");

interface LinkRowProps {
  party: PartySummary;
  note?: string;
  error: string | undefined;
  onRemove(): void;
  children?: ReactNode;
}

function LinkRow({ party, note, error, onRemove, children }: LinkRowProps): ReactNode {
  const Icon = KIND_ICONS[party.kind];
  return (
    <div>
      <div className={classes.party}>
        <Icon size={14} />
        <Text flex={1} truncate title={party.name}>
          {party.name}
          <Text span display="block" size="xs" c="dimmed" truncate>
            {note ?? party.hint}
          </Text>
        </Text>
        {children}
        <ActionIcon variant="subtle" color="gray" aria-label={`Remove ${party.name}`} onClick={onRemove}>
          <X size={14} />
        </ActionIcon>
      </div>
      {error && (
        <Input.Error role="alert" mt={4}>
          {error}
        </Input.Error>
      )}
    </div>
  );
}

function HoldingRow({ holding, owner }: { holding: Holding; owner: PartySummary }): ReactNode {
  const [draft, setDraft] = useState<string | null>(null);
  const saving = useAction(async () => {
    if (draft === null) return;
    await call("holdings.set", { ...holding, percent: draft });
    setDraft(null);
  });
  const removing = useAction(() => call("holdings.remove", holding));
  return (
    <LinkRow
      party={owner}
      error={(removing.problem ?? saving.problem)?.message}
      onRemove={() => removing.run()}
    >
      <TextInput
        {...SHARE_INPUT}
        aria-label={`Share of ${owner.name}`}
        value={draft ?? holding.percent}
        error={saving.problem !== null}
        onChange={({ currentTarget }) => setDraft(currentTarget.value)}
        onBlur={() => saving.run()}
        onKeyDown={({ key }) => key === "Enter" && saving.run()}
      />
    </LinkRow>
  );
}

function RoleRow({ role, person }: { role: Role; person: PartySummary }): ReactNode {
  const removing = useAction(() => call("roles.remove", role));
  const note = role.means ? CONTROL_MEANS[role.means] : ROLE_KINDS[role.kind];
  return (
    <LinkRow party={person} note={note} error={removing.problem?.message} onRemove={() => removing.run()} />
  );
}

function NewHolding({ ownedId, heldByIds }: { ownedId: string; heldByIds: string[] }): ReactNode {
  const [owner, setOwner] = useState(NO_CHOICE);
  const [percent, setPercent] = useState("");
  const adding = useAction(async () => {
    await (owner.id
      ? call("holdings.set", { ownerId: owner.id, ownedId, percent })
      : call("ownership.addOwner", { kind: chosenKind(owner), name: owner.name, ownedId, percent }));
    setOwner(NO_CHOICE);
    setPercent("");
    focusName();
  });
  useKeys({ a: { does: "Add a shareholder", run: focusName } });
  return (
    <Stack
      component="form"
      gap="xs"
      onSubmit={(event) => {
        event.preventDefault();
        void adding.run();
      }}
    >
      <Group gap="xs" wrap="nowrap" align="flex-start">
        <PartyField
          label="Shareholder"
          excludedIds={[ownedId, ...heldByIds]}
          value={owner}
          error={adding.errorAt("name")}
          onChange={setOwner}
        />
        <TextInput
          {...SHARE_INPUT}
          label="Share"
          value={percent}
          error={adding.errorAt("percent") !== undefined}
          onChange={({ currentTarget }) => setPercent(currentTarget.value)}
        />
      </Group>
      <ProblemNotice problem={adding.problemOutside("name")} />
      <Button type="submit" variant="default" loading={adding.pending}>
        Add shareholder
      </Button>
    </Stack>
  );
}

interface HoldersProps {
  structure: Structure;
  companyId: string;
  onSelect(companyId: string): void;
}

/** The direct holders of one company of the chart, edited in place. */
export function Holders({ structure, companyId, onSelect }: HoldersProps): ReactNode {
  const { parties, ownership } = structure;
  const [isNamingController, setNamingController] = useState(false);
  const [shownRows, setShownRows] = useState(MOST_ROWS);
  const companies = [...parties.values()].filter(({ kind }) => kind === "company");
  const holdings = structure.holdings.filter(({ ownedId }) => ownedId === companyId);
  const roles = structure.roles.filter((role) => role.companyId === companyId);
  const gap = ownership.gaps.find((each) => each.companyId === companyId);
  return (
    <Stack gap="xs">
      <Select
        label="Holders of"
        searchable
        allowDeselect={false}
        limit={MOST_OPTIONS}
        data={companies.map(({ id, name }) => ({ value: id, label: name }))}
        value={companyId}
        onChange={(id) => id && onSelect(id)}
      />
      {holdings.slice(0, shownRows).map((holding) => {
        const owner = parties.get(holding.ownerId);
        return owner && <HoldingRow key={`${companyId} ${owner.id}`} {...{ holding, owner }} />;
      })}
      {holdings.length > shownRows && (
        <Button variant="subtle" size="xs" onClick={() => setShownRows(shownRows + MOST_ROWS)}>
          Show more of the {holdings.length}
        </Button>
      )}
      {roles.map((role) => {
        const person = parties.get(role.partyId);
        return person && <RoleRow key={`${companyId} ${person.id} ${role.kind}`} {...{ role, person }} />;
      })}
      {gap && <Text c="dimmed">{describePercent(gap.missingPercent)} has no recorded holder.</Text>}
      <Divider color="var(--line)" />
      <NewHolding key={companyId} ownedId={companyId} heldByIds={holdings.map(({ ownerId }) => ownerId)} />
      <Button variant="subtle" size="xs" onClick={() => setNamingController(true)}>
        Add control by other means
      </Button>
      {isNamingController && (
        <RoleDialog kind="controller" companyId={companyId} onClose={() => setNamingController(false)} />
      )}
    </Stack>
  );
}
