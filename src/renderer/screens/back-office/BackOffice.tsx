import { Button } from "@mantine/core";
import { Landmark } from "lucide-react";
import type { ReactNode } from "react";
import { Link, Redirect, useParams } from "wouter";
import { Empty } from "../../components/Empty.tsx";
import { Loading } from "../../components/Loading.tsx";
import { Page } from "../../components/Page.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { ScreenBoundary } from "../../shell/ScreenBoundary.tsx";
import { ConnectionSwitch, useBackOffices, useChosenConnection } from "./connection.tsx";
import { DESK_TABS } from "./tabs.ts";

const TITLE = "Back office";
const LINKS = DESK_TABS.map((tab) => ({ ...tab, route: `/back-office/${tab.slug}` }));

function NoConnection(): ReactNode {
  const action = (
    <Button component={Link} href="/settings/connections">
      Go to connections
    </Button>
  );
  return (
    <Empty icon={Landmark} title="No connection has a back office" action={action}>
      Add a Bitpanda Whitelabel connection to see its markets, settle with it and search your customers'
      trades.
    </Empty>
  );
}

export default function BackOffice(): ReactNode {
  const { tab, place } = useParams();
  const { data, problem, loading, reload } = useBackOffices();
  const connection = useChosenConnection(data?.connections);
  // Before anything has loaded, or it could undo a step that the person has taken since.
  const shown = DESK_TABS.find(({ slug }) => slug === tab);
  if (!shown) return <Redirect to="/back-office/markets" replace />;
  const tabs = { tabs: LINKS, shownRoute: `/back-office/${shown.slug}` };
  if (!data || !connection) {
    return (
      <Page title={TITLE} tabs={data ? undefined : tabs}>
        <ProblemNotice problem={problem} onRetry={reload} />
        {data ? <NoConnection /> : loading && <Loading />}
      </Page>
    );
  }
  return (
    <Page
      title={TITLE}
      tab={shown.title}
      tabs={tabs}
      actions={<ConnectionSwitch connections={data.connections} />}
      fill={shown.fill}
    >
      <ScreenBoundary key={`${connection} ${shown.slug}`}>
        <shown.View connection={connection} place={place} />
      </ScreenBoundary>
    </Page>
  );
}
