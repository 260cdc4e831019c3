import { Box, Button, Group, Text, Textarea } from "@mantine/core";
import { BellRing, Hand } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { type DeskNotice, NOTICE_KINDS, noticeRoute } from "../../../shared/notices.ts";
import { FormDialog } from "../../components/FormDialog.tsx";
import { May } from "../../components/May.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { Tag } from "../../components/Tag.tsx";
import { Age, Time } from "../../components/Time.tsx";
import { call } from "../../desk/call.ts";
import { useAction } from "../../desk/use-action.ts";
import board from "./Board.module.css";
import classes from "./Notices.module.css";
import { useOpenNotices } from "./notice-store.ts";

const FIRST_ROWS = 20;

function DoneDialog({ notice, onClose }: { notice: DeskNotice; onClose(): void }): ReactNode {
  const [note, setNote] = useState("");
  const marking = useAction(async () => {
    await call("notices.markDone", { id: notice.id, note });
    onClose();
  });
  return (
    <FormDialog
      title="Mark as done"
      confirm="Mark as done"
      pending={marking.pending}
      problem={marking.problemOutside("note")}
      onSubmit={marking.run}
      onClose={onClose}
    >
      <Text>{notice.message}</Text>
      <Textarea
        data-autofocus
        label="What was done"
        description={`It is kept in the audit log. Nothing is sent to ${notice.connection}.`}
        autosize
        minRows={2}
        value={note}
        error={marking.errorAt("note")}
        onChange={({ currentTarget }) => setNote(currentTarget.value)}
      />
    </FormDialog>
  );
}

function NoticeRow({ notice, onDone }: { notice: DeskNotice; onDone(): void }): ReactNode {
  const { connection, customer, accountRemoteId, message, details, dueAt } = notice;
  const { label, next } = NOTICE_KINDS[notice.kind];
  const whose = customer?.name ?? (accountRemoteId && `User ${accountRemoteId}, who has no dossier here`);
  const facts = [connection, whose, ...details.map((detail) => `${detail.label} ${detail.value}`)];
  return (
    <article className={classes.notice} aria-label={label}>
      <div>
        <Tag tone="danger" icon={Hand}>
          {label}
        </Tag>
      </div>
      <div>
        <div>{message}</div>
        <div className={board.next}>{facts.filter(Boolean).join(" · ")}</div>
        <div className={board.next}>
          {next}{" "}
          {dueAt && (
            <>
              Due by <Time at={dueAt} />.
            </>
          )}
        </div>
        {notice.onlyByWebhook && (
          <div className={board.next}>
            This came only by webhook. Its figures were signed, but not read back from {connection}.
          </div>
        )}
      </div>
      <Group gap="xs" wrap="nowrap">
        <Text span c="dimmed">
          <Age since={notice.at} />
        </Text>
        <Button size="compact-sm" variant="default" component={Link} href={noticeRoute(notice)}>
          Open
        </Button>
        <May call="notices.markDone">
          <Button size="compact-sm" variant="default" onClick={onDone}>
            Mark as done
          </Button>
        </May>
      </Group>
    </article>
  );
}

/** What providers ask of the desk, apart from orders. */
export function Notices(): ReactNode {
  const { notices, problem, reload } = useOpenNotices();
  const [closing, setClosing] = useState<DeskNotice | null>(null);
  const [whole, setWhole] = useState(false);
  return (
    <>
      {problem && (
        <Box px="var(--page-gutter)" py="xs">
          <ProblemNotice title="The notices could not be loaded" problem={problem} onRetry={reload} />
        </Box>
      )}
      {notices.length > 0 && (
        <section className={classes.notices} aria-label="Requests from providers">
          <h2 className={board.lane} data-urgent>
            <BellRing size={14} />
            Requests from providers <span>{notices.length.toLocaleString("en")}</span>
          </h2>
          {(whole ? notices : notices.slice(0, FIRST_ROWS)).map((notice) => (
            <NoticeRow key={notice.id} notice={notice} onDone={() => setClosing(notice)} />
          ))}
          {!whole && notices.length > FIRST_ROWS && (
            <Button
              size="xs"
              variant="default"
              mx="var(--page-gutter)"
              my="xs"
              onClick={() => setWhole(true)}
            >
              Show all {notices.length.toLocaleString("en")}
            </Button>
          )}
        </section>
      )}
      {closing && <DoneDialog notice={closing} onClose={() => setClosing(null)} />}
    </>
  );
}
