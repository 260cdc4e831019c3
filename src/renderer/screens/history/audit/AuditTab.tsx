import { SearchX } from "lucide-react";
import type { ReactNode } from "react";
import type { AuditEntry } from "../../../../shared/contract/history.ts";
import type { CallInput } from "../../../../shared/contract/index.ts";
import { Empty } from "../../../components/Empty.tsx";
import { Loading } from "../../../components/Loading.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { SearchInput } from "../../../components/SearchInput.tsx";
import { Time } from "../../../components/Time.tsx";
import { call } from "../../../desk/call.ts";
import { useCall } from "../../../desk/use-call.ts";
import { Choice } from "../Choice.tsx";
import classes from "../History.module.css";
import { PagedList } from "../PagedList.tsx";
import { createListing, usePages } from "../pages.ts";
import { useHistory } from "../store.ts";
import { Verification } from "./Verification.tsx";

const ROUTES: Readonly<Record<string, string>> = { order: "orders", party: "customers" };
const HASH_DIGITS_SHOWN = 8;

const entryListing = createListing({
  async load(filter: CallInput<"audit.list">, limit, before?: number) {
    const { entries, next } = await call("audit.list", { ...filter, limit, before });
    return { rows: entries, next };
  },
  isOutdatedBy: ({ type }) => type.endsWith(".changed"),
});

function describeTopic(topic: string): string {
  return topic === "party" ? "Dossier" : topic.replace(/^./, (first) => first.toUpperCase());
}

function Entry({ seq, at, actor, action, subject, text, hash }: AuditEntry): ReactNode {
  const [topic = "", ...rest] = subject.split("/");
  const [name, route] = [rest.join("/"), ROUTES[topic]];
  return (
    <div className={classes.entry}>
      <span>{seq}</span>
      <Time at={at} seconds />
      <span>{actor}</span>
      <span>
        {describeTopic(topic)} {route ? <a href={`#/${route}/${name}`}>{name}</a> : name}
      </span>
      <span>{action.endsWith(".note") ? `Note: ${text}` : text}</span>
      <code title={hash}>{hash.slice(0, HASH_DIGITS_SHOWN)}</code>
    </div>
  );
}

export default function AuditTab(): ReactNode {
  const filter = useHistory((history) => history.auditFilter);
  const change = (changed: typeof filter) => useHistory.setState({ auditFilter: { ...filter, ...changed } });
  const choices = useCall("audit.choices", {}).data;
  const pages = usePages(entryListing, filter);
  return (
    <>
      <Verification>
        <SearchInput
          label="Subject"
          placeholder="Whole id of an order or a customer"
          value={filter.subject ?? ""}
          onChange={(text) => change({ subject: text || undefined })}
        />
        <Choice
          aria-label="About"
          placeholder="About anything"
          options={choices?.topics}
          describe={describeTopic}
          value={filter.topic}
          onChange={(topic) => change({ topic })}
        />
        <Choice
          aria-label="Actor"
          placeholder="By anyone"
          options={choices?.actors}
          value={filter.actor}
          onChange={(actor) => change({ actor })}
        />
      </Verification>
      <div className={classes.notices}>
        <ProblemNotice title="The log could not be loaded" problem={pages.problem} onRetry={pages.reload} />
      </div>
      {pages.question === null ? (
        <Loading label="Loading the audit log" />
      ) : pages.rows.length > 0 ? (
        <>
          <div className={classes.entry} aria-hidden>
            {["Entry", "Time", "Actor", "Subject", "What happened", "Hash"].map((title) => (
              <span key={title}>{title}</span>
            ))}
          </div>
          <PagedList key={pages.question} label="Audit entries" pages={pages}>
            {(entry) => <Entry {...entry} />}
          </PagedList>
        </>
      ) : (
        !pages.problem && (
          <Empty icon={SearchX} title="No entry matches">
            A subject is found by its whole id, or by the name of a connection.
          </Empty>
        )
      )}
    </>
  );
}
