import { Box, Button } from "@mantine/core";
import { Plus, SearchX, Users } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { CASE_STATES, type CustomerSummary } from "../../../../shared/customers/cases.ts";
import { CaseBadge } from "../../../components/CaseBadge.tsx";
import { Empty } from "../../../components/Empty.tsx";
import { Loading } from "../../../components/Loading.tsx";
import { May } from "../../../components/May.tsx";
import { Page } from "../../../components/Page.tsx";
import { Pager } from "../../../components/Pager.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { Age } from "../../../components/Time.tsx";
import { useCall } from "../../../desk/use-call.ts";
import { useListKeys } from "../../../desk/use-list-keys.ts";
import { OpenHits } from "../../screening/OpenHits.tsx";
import { KindIcon } from "../PartyLink.tsx";
import { partyRoute } from "../routes.ts";
import { type QueueFilter, useCustomers } from "../store.ts";
import { Arisen } from "./Arisen.tsx";
import { NewCustomerDialog } from "./NewCustomerDialog.tsx";
import classes from "./Queue.module.css";
import { QueueFilters } from "./QueueFilters.tsx";

const PAGE_ROWS = 50;

function Row({ customer, selected }: { customer: CustomerSummary; selected: boolean }): ReactNode {
  const { id, kind, name, hint } = customer;
  const { state, reason, assignee, stateSince } = customer.case;
  return (
    <a
      href={`#${partyRoute(id)}`}
      className={`${classes.columns} ${classes.row}`}
      aria-current={selected || undefined}
    >
      <CaseBadge state={state} />
      <span className={classes.name} title={name}>
        <KindIcon kind={kind} />
        <span className={classes.clipped}>{name}</span>
      </span>
      <span className={classes.clipped} title={reason ?? hint}>
        {reason ?? hint}
      </span>
      <span className={classes.clipped}>{assignee}</span>
      <Age since={stateSince} />
    </a>
  );
}

function Rows({ customers }: { customers: CustomerSummary[] }): ReactNode {
  const list = useRef<HTMLDivElement>(null);
  const selectedId = useCustomers((store) => store.selectedId);
  const ids = customers.map(({ id }) => id);
  useListKeys("/customers", ids, selectedId, (id) => {
    useCustomers.setState({ selectedId: id });
    list.current?.querySelectorAll("a")[ids.indexOf(id)]?.scrollIntoView({ block: "nearest" });
  });
  return (
    <div ref={list} className={classes.list}>
      <div className={`${classes.columns} ${classes.head}`} aria-hidden>
        {["State", "Customer", "Details", "Assignee", "Since"].map((title) => (
          <span key={title}>{title}</span>
        ))}
      </div>
      {customers.map((customer) => (
        <Row key={customer.id} customer={customer} selected={customer.id === selectedId} />
      ))}
    </div>
  );
}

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
  const actions = (["person", "company"] as const).map((kind) => (
    <Button
      key={kind}
      size="xs"
      leftSection={<Plus size={14} />}
      onClick={() => useCustomers.setState({ entering: kind })}
    >
      New {kind}
    </Button>
  ));
  return (
    <Page title="Customers" actions={<May call="customers.create">{actions}</May>} fill>
      <OpenHits />
      <Arisen />
      <QueueFilters>
        <Pager
          cursors={cursors}
          next={page.loading ? null : (page.data?.next ?? null)}
          onChange={(changed) => useCustomers.setState({ cursors: changed })}
        />
      </QueueFilters>
      {page.problem && (
        <Box px="var(--page-gutter)" py="xs">
          <ProblemNotice
            title="The customers could not be loaded"
            problem={page.problem}
            onRetry={page.reload}
          />
        </Box>
      )}
      {!page.data ? (
        page.loading && <Loading label="Loading customers" />
      ) : page.data.customers.length > 0 ? (
        <Rows key={query.cursor} customers={page.data.customers} />
      ) : (
        <NoRows filter={filter} />
      )}
      {entering && (
        <NewCustomerDialog kind={entering} onClose={() => useCustomers.setState({ entering: null })} />
      )}
    </Page>
  );
}
