import { Box } from "@mantine/core";
import { Plus, SearchX, Users } from "lucide-react";
import type { ReactNode } from "react";
import { CASE_STATES } from "../../../../shared/customers/cases.ts";
import { Empty } from "../../../components/Empty.tsx";
import { Loading } from "../../../components/Loading.tsx";
import { May } from "../../../components/May.tsx";
import { Page } from "../../../components/Page.tsx";
import { Pager } from "../../../components/Pager.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { TaskButton } from "../../../components/TaskButton.tsx";
import { useCall } from "../../../desk/use-call.ts";
import { type QueueFilter, useCustomers } from "../store.ts";
import { NewCustomerDialog } from "./NewCustomerDialog.tsx";
import { QueueFilters } from "./QueueFilters.tsx";
import { Rows } from "./Rows.tsx";
import { useTasks } from "./tasks.tsx";

const PAGE_ROWS = 50;

function NoRows({ filter: { state, assignee, text } }: { filter: QueueFilter }): ReactNode {
  if (text.trim() !== "" || assignee !== null) {
    return (
      <Empty icon={SearchX} title="No customer matches">
        The search looks in names, ids, e-mails, phones and registration numbers.
      </Empty>
    );
  }
  if (state) return <Empty title={`No case is in the state “${CASE_STATES[state]}”`} />;
  return (
    <Empty icon={Users} title="No customers yet">
      Enter a person or a company once, and submit the same dossier to each provider.
    </Empty>
  );
}

export default function Queue(): ReactNode {
  const { filter, cursors, entering } = useCustomers();
  const query = {
    state: filter.state ?? undefined,
    assignee: filter.assignee ?? undefined,
    search: filter.text.trim() || undefined,
    cursor: cursors.at(-1),
    limit: PAGE_ROWS,
  };
  const page = useCall("customers.list", query, { keepPrevious: true, refreshOn: ["customers.changed"] });
  const waiting = useTasks();
  const isWholeQueue = !(query.state ?? query.assignee ?? query.search ?? query.cursor);
  const problem = page.problem ?? waiting.problem;
  const reload = () => {
    page.reload();
    waiting.reload();
  };
  const actions = (["person", "company"] as const).map((kind) => (
    <TaskButton
      key={kind}
      shortcut={kind.charAt(0)}
      variant={kind === "person" ? "filled" : "default"}
      icon={Plus}
      onPress={() => useCustomers.setState({ entering: kind })}
    >
      {`New ${kind}`}
    </TaskButton>
  ));
  return (
    <Page title="Customers" actions={<May call="customers.create">{actions}</May>} fill>
      <QueueFilters>
        <Pager
          cursors={cursors}
          next={page.loading ? null : (page.data?.next ?? null)}
          onChange={(changed) => useCustomers.setState({ cursors: changed })}
        />
      </QueueFilters>
      {problem && (
        <Box px="var(--page-gutter)" py="xs">
          <ProblemNotice title="The queue could not be loaded" problem={problem} onRetry={reload} />
        </Box>
      )}
      {!page.data ? (
        page.loading && <Loading label="Loading customers" />
      ) : page.data.customers.length > 0 ? (
        <Rows key={query.cursor} tasks={isWholeQueue ? waiting.tasks : []} customers={page.data.customers} />
      ) : (
        <NoRows filter={filter} />
      )}
      {entering && (
        <NewCustomerDialog kind={entering} onClose={() => useCustomers.setState({ entering: null })} />
      )}
    </Page>
  );
}
