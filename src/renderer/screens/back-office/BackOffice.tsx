import { Button } from "@mantine/core";
import { Landmark } from "lucide-react";
import type { ReactNode } from "react";
import { Link, Redirect, useParams } from "wouter";
import { Empty } from "../../components/Empty.tsx";
import { Loading } from "../../components/Loading.tsx";
import { Page } from "../../components/Page.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { ScreenBoundary } from "../../shell/ScreenBoundary.tsx";
import classes from "./BackOffice.module.css";
import { ConnectionSwitch, useBackOffices, useChosenConnection } from "./connection.tsx";
import { DESK_TABS } from "./tabs.ts";
import { useTabKeys } from "./use-tab-keys.ts";

const TITLE = "Back office";

function NoConnection(): ReactNode {
  const action = (
    <Button component={Link} href="/settings/connections" variant="default">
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
  useTabKeys(
    DESK_TABS.map(({ slug }) => `/back-office/${slug}`),
    `/back-office/${tab}`,
  );
  // Before anything has loaded, or it could undo a step that the person has taken since.
  const shown = DESK_TABS.find(({ slug }) => slug === tab);
  if (!shown) return <Redirect to="/back-office/markets" replace />;
  if (!data || !connection) {
    return (
      <Page title={TITLE}>
        <ProblemNotice problem={problem} onRetry={reload} />
        {data ? <NoConnection /> : loading && <Loading />}
      </Page>
    );
  }
  const actions = (
    <>
      <ConnectionSwitch connections={data.connections} />
      <nav className={classes.tabs} aria-label={TITLE}>
        {DESK_TABS.map(({ slug, title, icon: Icon }) => (
          <Link
            key={slug}
            href={`/back-office/${slug}`}
            className={classes.tab}
            aria-current={slug === shown.slug ? "page" : undefined}
          >
            <Icon size={15} />
            {title}
          </Link>
        ))}
      </nav>
    </>
  );
  return (
    <Page title={TITLE} tab={shown.title} actions={actions} fill={shown.fill}>
      <ScreenBoundary key={`${connection} ${shown.slug}`}>
        <shown.View connection={connection} place={place} />
      </ScreenBoundary>
    </Page>
  );
}
