import { Text } from "@mantine/core";
import { CircleDot, Dot, MessageSquare } from "lucide-react";
import type { ReactNode } from "react";
import type { CaseEntry } from "../../../../shared/customers/cases.ts";
import { Loading } from "../../../components/Loading.tsx";
import { NoteForm } from "../../../components/NoteForm.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { Section } from "../../../components/Section.tsx";
import { Time } from "../../../components/Time.tsx";
import { call } from "../../../desk/call.ts";
import { focusFirst } from "../../../desk/focus.ts";
import { useCall } from "../../../desk/use-call.ts";
import { useKeys } from "../../../desk/use-keys.ts";
import classes from "../../order/Order.module.css";
import { useNoteDrafts } from "../store.ts";

function Entry({ action, text, at, actor }: CaseEntry): ReactNode {
  const isNote = action === "case.note";
  const Icon = isNote ? MessageSquare : action === "case.state" ? CircleDot : Dot;
  return (
    <li>
      <Icon size={14} strokeWidth={Icon === Dot ? 6 : 2} />
      <div className={isNote ? classes.note : undefined}>{text}</div>
      <Text size="xs" c="dimmed">
        <Time at={at} /> · {actor}
      </Text>
    </li>
  );
}

export function CaseTimeline({ id }: { id: string }): ReactNode {
  const note = useNoteDrafts((drafts) => drafts[id] ?? "");
  const { data, problem, loading, reload } = useCall(
    "customers.timeline",
    { id },
    { refreshOn: ["customers.changed", "account.changed"] },
  );
  useKeys({ m: { does: "Write a note", run: () => focusFirst("textarea") } });
  return (
    <Section title="Timeline">
      <NoteForm
        placeholder="Write a note. It stays with the case."
        text={note}
        onChange={(text) => useNoteDrafts.setState({ [id]: text })}
        onAdd={(text) => call("customers.note", { id, text })}
      />
      {loading && <Loading label="Loading the timeline" />}
      <ol className={classes.timeline} reversed>
        {data?.entries.map((entry) => (
          <Entry key={entry.seq} {...entry} />
        ))}
      </ol>
      <ProblemNotice title="The timeline could not be loaded" problem={problem} onRetry={reload} />
    </Section>
  );
}
