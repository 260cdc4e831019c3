import { Text } from "@mantine/core";
import { CircleDot, Dot, MessageSquare } from "lucide-react";
import type { ReactNode } from "react";
import type { OrderDetail } from "../../../shared/contract/orders.ts";
import type { TimelineEntry } from "../../../shared/orders.ts";
import { May } from "../../components/May.tsx";
import { NoteForm } from "../../components/NoteForm.tsx";
import { Section } from "../../components/Section.tsx";
import { Time } from "../../components/Time.tsx";
import { call } from "../../desk/call.ts";
import { useIsBundle } from "../../desk/workspace.ts";
import { useJumpKey } from "./keys.ts";
import classes from "./Order.module.css";
import { useNoteDrafts } from "./store.ts";

export function Reply({ reply }: { reply: string }): ReactNode {
  return (
    <details className={classes.reply}>
      <summary>The provider's reply</summary>
      <pre>{reply}</pre>
    </details>
  );
}

function Entry({ entry }: { entry: TimelineEntry }): ReactNode {
  const isNote = entry.action === "order.note";
  const Icon = isNote ? MessageSquare : entry.action === "order.status" ? CircleDot : Dot;
  return (
    <li>
      <Icon size={14} strokeWidth={Icon === Dot ? 6 : 2} />
      <div className={isNote ? classes.note : undefined}>{entry.text}</div>
      <Text size="xs" c="dimmed">
        <Time at={entry.at} seconds /> · {entry.actor}
      </Text>
      {entry.reply && <Reply reply={entry.reply} />}
    </li>
  );
}

function Note({ id, onChanged }: { id: string; onChanged(): void }): ReactNode {
  const note = useNoteDrafts((drafts) => drafts[id] ?? "");
  return (
    <div ref={useJumpKey("m", "Write a note")}>
      <NoteForm
        placeholder="Write a note. It stays with the order."
        text={note}
        onChange={(text) => useNoteDrafts.setState({ [id]: text })}
        onAdd={(text) => call("orders.note", { id, text }).then(onChanged)}
      />
    </div>
  );
}

export function Timeline({ detail, onChanged }: { detail: OrderDetail; onChanged(): void }): ReactNode {
  const { id } = detail.order;
  const canAct = !useIsBundle() && detail.order.origin !== "imported";
  // biome-ignore lint/suspicious/noArrayIndexKey: a timeline only grows at its end, so a position is an identity
  const entries = detail.timeline.map((entry, position) => <Entry key={position} entry={entry} />);
  return (
    <Section title="Timeline">
      {canAct && (
        <May call="orders.note">
          <Note id={id} onChanged={onChanged} />
        </May>
      )}
      <ol className={classes.timeline} reversed>
        {entries.reverse()}
      </ol>
    </Section>
  );
}
