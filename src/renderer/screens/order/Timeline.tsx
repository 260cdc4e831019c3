import { Button, Group, Text, Textarea } from "@mantine/core";
import { getHotkeyHandler } from "@mantine/hooks";
import { CircleDot, Dot, MessageSquare } from "lucide-react";
import type { ReactNode } from "react";
import type { OrderDetail } from "../../../shared/contract/orders.ts";
import type { TimelineEntry } from "../../../shared/orders.ts";
import { Section } from "../../components/Section.tsx";
import { Time } from "../../components/Time.tsx";
import { call } from "../../desk/call.ts";
import { useAction } from "../../desk/use-action.ts";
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

function NoteForm({ id, onSaved }: { id: string; onSaved(): void }): ReactNode {
  const text = useNoteDrafts((drafts) => drafts[id] ?? "");
  const save = useAction(async () => {
    await call("orders.note", { id, text });
    useNoteDrafts.setState({ [id]: "" });
    onSaved();
  });
  return (
    <Group gap="xs" align="flex-start" wrap="nowrap">
      <Textarea
        flex={1}
        rows={text.includes("\n") || text.length > 80 ? 4 : 1}
        aria-label="Note"
        placeholder="Write a note. It stays with the order."
        readOnly={save.pending}
        value={text}
        error={save.problem?.message}
        onChange={(event) => useNoteDrafts.setState({ [id]: event.currentTarget.value })}
        onKeyDown={getHotkeyHandler([["mod+Enter", () => save.run()]])}
      />
      <Button
        variant="default"
        disabled={text.trim() === ""}
        loading={save.pending}
        onClick={() => save.run()}
      >
        Add note
      </Button>
    </Group>
  );
}

export function Timeline({ detail, onChanged }: { detail: OrderDetail; onChanged(): void }): ReactNode {
  // biome-ignore lint/suspicious/noArrayIndexKey: a timeline only grows at its end, so a position is an identity
  const entries = detail.timeline.map((entry, position) => <Entry key={position} entry={entry} />);
  return (
    <Section title="Timeline">
      <NoteForm id={detail.order.id} onSaved={onChanged} />
      <ol className={classes.timeline} reversed>
        {entries.reverse()}
      </ol>
    </Section>
  );
}
