import { Box, Button, Group, Text } from "@mantine/core";
import { BellRing, Hand } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { Link } from "wouter";
import { type DeskNotice, NOTICE_KINDS, noticeRoute } from "../../../shared/notices.ts";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { Tag } from "../../components/Tag.tsx";
import { TaskButton } from "../../components/TaskButton.tsx";
import { Age, Time } from "../../components/Time.tsx";
import board from "./Board.module.css";
import { DoneDialog } from "./DoneDialog.tsx";
import classes from "./Notices.module.css";
import { useOpenNotices } from "./notice-store.ts";
import { useBoard } from "./store.ts";

const FIRST_ROWS = 20;

function NoticeRow({ notice, onDone }: { notice: DeskNotice; onDone(): void }): ReactNode {
  const { connection, customer, accountRemoteId, message, details, dueAt } = notice;
  const { label, next } = NOTICE_KINDS[notice.kind];
  const whose = customer?.name ?? (accountRemoteId && `User ${accountRemoteId}, who has no dossier here`);
  const facts = [whose, ...details.map((detail) => `${detail.label} ${detail.value}`)].filter(Boolean);
  const isSelected = useBoard(({ selectedId }) => selectedId === notice.id);
  const row = useRef<HTMLElement>(null);
  useEffect(() => {
    if (isSelected) row.current?.scrollIntoView({ block: "nearest" });
  }, [isSelected]);
  return (
    <article ref={row} className={classes.notice} aria-label={label} aria-current={isSelected || undefined}>
      <div className={classes.what}>
        <Tag tone="danger" icon={Hand}>
          {label}
        </Tag>
        <div>
          {message}{" "}
          <span className={board.next}>
            {(message.includes(connection) ? facts : [connection, ...facts]).join(" · ")}
          </span>
        </div>
      </div>
      <Group gap="xs" wrap="nowrap">
        <Text span c="dimmed">
          <Age since={notice.at} />
        </Text>
        <Button size="xs" variant="default" component={Link} href={noticeRoute(notice)}>
          Open
        </Button>
        <TaskButton needs="notices.markDone" shortcut={isSelected ? "d" : undefined} onPress={onDone}>
          Mark as done
        </TaskButton>
      </Group>
      <div className={classes.advice}>
        {next}{" "}
        {dueAt && (
          <>
            Due by <Time at={dueAt} />.
          </>
        )}
        {notice.onlyByWebhook && (
          <div>This came only by webhook. Its figures were signed, but not read back from {connection}.</div>
        )}
      </div>
    </article>
  );
}

/** What providers ask of the desk, apart from orders. */
export function Notices(): ReactNode {
  const { notices, problem, reload } = useOpenNotices();
  const [closing, setClosing] = useState<DeskNotice | null>(null);
  const [asksForAll, setAsksForAll] = useState(false);
  const isWalkedPast = useBoard(
    ({ selectedId }) => notices.findIndex(({ id }) => id === selectedId) >= FIRST_ROWS,
  );
  const whole = asksForAll || isWalkedPast;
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
              onClick={() => setAsksForAll(true)}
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
