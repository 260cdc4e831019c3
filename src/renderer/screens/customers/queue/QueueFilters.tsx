import { Group, Select, UnstyledButton } from "@mantine/core";
import type { ReactNode } from "react";
import { CASE_STATES, type CaseState, caseStateSchema } from "../../../../shared/customers/cases.ts";
import { SearchInput } from "../../../components/SearchInput.tsx";
import { useCall } from "../../../desk/use-call.ts";
import { useKeys } from "../../../desk/use-keys.ts";
import { filterQueue, useCustomers } from "../store.ts";
import classes from "./Queue.module.css";

const STATES = [null, ...caseStateSchema.options];

/** `children` are shown at the far end. */
export function QueueFilters({ children }: { children: ReactNode }): ReactNode {
  const filter = useCustomers((store) => store.filter);
  const { data } = useCall("customers.counts", {}, { refreshOn: ["customers.changed"] });
  const countOf = (state: CaseState | null) =>
    data && (state ? data.counts[state] : Object.values(data.counts).reduce((sum, count) => sum + count));
  const turn = (by: number) => () => {
    const state = STATES[STATES.indexOf(filter.state) + by];
    if (state !== undefined) filterQueue({ state });
  };
  useKeys({ "[": { does: "Previous state", run: turn(-1) }, "]": { does: "Next state", run: turn(1) } });
  return (
    <>
      <nav className={classes.states} aria-label="States" data-scrolls-sideways>
        {STATES.map((state) => (
          <UnstyledButton
            key={state}
            className={classes.state}
            aria-pressed={state === filter.state}
            data-urgent={(state === "review_due" && Boolean(countOf(state))) || undefined}
            onClick={() => filterQueue({ state })}
          >
            {state ? CASE_STATES[state] : "All"} <span>{countOf(state)?.toLocaleString("en")}</span>
          </UnstyledButton>
        ))}
      </nav>
      <Group gap="xs" wrap="nowrap" px="var(--page-gutter)" pt="xs" pb={6} role="search">
        <SearchInput
          label="Search customers"
          placeholder="Name, e-mail, phone or number"
          value={filter.text}
          onChange={(text) => filterQueue({ text })}
        />
        <Select
          size="xs"
          w={160}
          mr="auto"
          clearable
          aria-label="Assignee"
          placeholder="Any assignee"
          comboboxProps={{ keepMounted: false }}
          data={[
            ...new Set([data?.me, filter.assignee, ...(data?.assignees ?? [])].flatMap((name) => name ?? [])),
          ]}
          value={filter.assignee}
          onChange={(assignee) => filterQueue({ assignee })}
        />
        {children}
      </Group>
    </>
  );
}
