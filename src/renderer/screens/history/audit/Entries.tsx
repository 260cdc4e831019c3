import type { ReactNode } from "react";
import { Link } from "wouter";
import type { AuditEntry } from "../../../../shared/contract/history.ts";
import { Time } from "../../../components/Time.tsx";
import { useListKeys } from "../../../desk/use-list-keys.ts";
import { connectionRoute } from "../../settings/connections/route.ts";
import { PagedList } from "../PagedList.tsx";
import type { Pages } from "../pages.ts";
import { useHistory } from "../store.ts";
import classes from "./Entries.module.css";

const ROUTES: Readonly<Record<string, (name: string) => string>> = {
  order: (id) => `/orders/${id}`,
  party: (id) => `/customers/${id}`,
  approval: (id) => `/approvals/${id}`,
  connection: connectionRoute,
};
/** Their ids mean nothing to a person, and the entry's text says which one it is. */
const UNNAMED_TOPICS = ["notice", "staff"];
const HASH_DIGITS_SHOWN = 8;

export function describeTopic(topic: string): string {
  return topic === "party" ? "Dossier" : topic.replace(/^./, (first) => first.toUpperCase());
}

function readSubject({ subject }: AuditEntry): { topic: string; name: string; route: string | undefined } {
  const [topic = "", ...rest] = subject.split("/");
  const name = UNNAMED_TOPICS.includes(topic) ? "" : rest.join("/");
  return { topic, name, route: ROUTES[topic]?.(name) };
}

function Entry({ entry, isSelected }: { entry: AuditEntry; isSelected: boolean }): ReactNode {
  const { seq, at, actor, action, subject, text, hash } = entry;
  const { topic, name, route } = readSubject(entry);
  return (
    <div className={classes.entry} aria-current={isSelected || undefined}>
      <span>{seq}</span>
      <Time at={at} seconds />
      <span>{actor}</span>
      <span title={subject}>
        {describeTopic(topic)} {route ? <Link href={route}>{name}</Link> : name}
      </span>
      <span>{action.endsWith(".note") ? `Note: ${text}` : text}</span>
      <code title={hash}>{hash.slice(0, HASH_DIGITS_SHOWN)}</code>
    </div>
  );
}

export function Entries({ pages }: { pages: Pages<AuditEntry> }): ReactNode {
  const selectedEntry = useHistory((history) => history.selectedEntry);
  const numbers = pages.rows.map(({ seq }) => String(seq));
  const index = numbers.indexOf(selectedEntry ?? "");
  const selected = pages.rows[index];
  const route = (selected && readSubject(selected).route) ?? "/history/audit";
  useListKeys(
    () => route,
    numbers,
    selectedEntry,
    (number) => useHistory.setState({ selectedEntry: number }),
  );
  return (
    <>
      <div className={classes.entry} aria-hidden>
        {["Entry", "Time", "Actor", "Subject", "What happened", "Hash"].map((title) => (
          <span key={title}>{title}</span>
        ))}
      </div>
      <PagedList label="Audit entries" pages={pages} selectedIndex={index}>
        {(entry) => <Entry entry={entry} isSelected={entry === selected} />}
      </PagedList>
    </>
  );
}
