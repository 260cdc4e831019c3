import { Box, Button, Group, Text } from "@mantine/core";
import { UserCheck } from "lucide-react";
import type { ReactNode } from "react";
import { Link, Redirect, useLocation, useParams } from "wouter";
import type { ListedApproval } from "../../../shared/contract/approvals.ts";
import { Empty } from "../../components/Empty.tsx";
import { Loading } from "../../components/Loading.tsx";
import { Page } from "../../components/Page.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { Age } from "../../components/Time.tsx";
import { useKeys } from "../../desk/use-keys.ts";
import classes from "./Approvals.module.css";
import { useInbox } from "./inbox.ts";
import { Request, StateTag } from "./Request.tsx";

interface RowsProps {
  title: string;
  approvals: ListedApproval[];
  shownId: string | undefined;
}

function Rows({ title, approvals, shownId }: RowsProps): ReactNode {
  if (approvals.length === 0) return null;
  return (
    <>
      <h2 className={classes.heading}>{title}</h2>
      {approvals.map(({ id, title, askedBy, askedAt, state, isOwn }) => (
        <Link
          key={id}
          href={`/approvals/${id}`}
          className={classes.row}
          aria-current={id === shownId ? "true" : undefined}
        >
          <Text fw={500}>{title}</Text>
          <Group justify="space-between" gap="xs">
            <Text size="xs" c="dimmed">
              {isOwn ? "You" : askedBy.name}, <Age since={askedAt} />
            </Text>
            <StateTag state={state} />
          </Group>
        </Link>
      ))}
    </>
  );
}

export default function Approvals(): ReactNode {
  const { id } = useParams();
  const [, navigate] = useLocation();
  const { data, problem, loading, reload } = useInbox();
  const { waiting = [], ended = [] } = data ?? {};
  const all = [...waiting, ...ended];
  // An order's page links here by the order's id.
  const shown = all.find((each) => each.id === id || each.route === `/orders/${id}`);
  const turn = (by: number) => () => {
    const next = all[shown ? all.indexOf(shown) + by : 0];
    if (next) navigate(`/approvals/${next.id}`, { replace: true });
  };
  useKeys({ j: { does: "Next request", run: turn(1) }, k: { does: "Previous request", run: turn(-1) } });
  // The route holds the choice, so that the next request never slides under a pointer that was about to approve.
  const first = waiting.find(({ barred }) => !barred) ?? waiting[0];
  if (!id && first) return <Redirect to={`/approvals/${first.id}`} replace />;
  const rules = (
    <Button component={Link} href="/settings/approvals" variant="default" size="xs">
      Rules
    </Button>
  );
  const nothing = (
    <Empty icon={UserCheck} title={waiting.length > 0 ? "Choose a request" : "Nothing waits for approval"}>
      What matches one of the desk's rules waits here until a second person decides.
    </Empty>
  );
  return (
    <Page title="Approvals" actions={rules} fill>
      {problem && (
        <Box p="md">
          <ProblemNotice title="The requests could not be loaded" problem={problem} onRetry={reload} />
        </Box>
      )}
      {loading && <Loading label="Loading requests" />}
      {data && all.length === 0 && nothing}
      {all.length > 0 && (
        <div className={classes.inbox}>
          <nav className={classes.list} aria-label="Requests">
            <Rows title="Waiting, oldest first" approvals={waiting} shownId={shown?.id} />
            <Rows title="Recently ended" approvals={ended} shownId={shown?.id} />
          </nav>
          <div className={classes.request}>
            {shown ? <Request key={shown.id} approval={shown} /> : nothing}
          </div>
        </div>
      )}
    </Page>
  );
}
