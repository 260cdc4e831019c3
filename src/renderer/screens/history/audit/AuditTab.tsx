import { SearchX } from "lucide-react";
import type { ReactNode } from "react";
import type { CallInput } from "../../../../shared/contract/index.ts";
import { Empty } from "../../../components/Empty.tsx";
import { Loading } from "../../../components/Loading.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { SearchInput } from "../../../components/SearchInput.tsx";
import { call } from "../../../desk/call.ts";
import { useCall } from "../../../desk/use-call.ts";
import { useKeys } from "../../../desk/use-keys.ts";
import { Choice } from "../Choice.tsx";
import classes from "../History.module.css";
import { createListing, usePages } from "../pages.ts";
import { useHistory } from "../store.ts";
import { describeTopic, Entries } from "./Entries.tsx";
import { Verification } from "./Verification.tsx";

const entryListing = createListing({
  async load(filter: CallInput<"audit.list">, limit, before?: number) {
    const { entries, next } = await call("audit.list", { ...filter, limit, before });
    return { rows: entries, next };
  },
  isOutdatedBy: ({ type }) => type.endsWith(".changed"),
});

export default function AuditTab(): ReactNode {
  const filter = useHistory((history) => history.auditFilter);
  const change = (changed: typeof filter) => useHistory.setState({ auditFilter: { ...filter, ...changed } });
  const choices = useCall("audit.choices", {}).data;
  useKeys({ x: { does: "Clear the filters", run: () => useHistory.setState({ auditFilter: {} }) } });
  const pages = usePages(entryListing, filter);
  return (
    <>
      <Verification>
        <SearchInput
          label="Search by subject"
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
        <Entries key={pages.question} pages={pages} />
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
