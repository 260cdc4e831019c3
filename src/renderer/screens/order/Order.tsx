import { Button } from "@mantine/core";
import { useInterval } from "@mantine/hooks";
import { SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { Link, useParams } from "wouter";
import { SECOND_MS } from "../../../shared/time.ts";
import { Empty } from "../../components/Empty.tsx";
import { Loading } from "../../components/Loading.tsx";
import { Page } from "../../components/Page.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { useCall } from "../../desk/use-call.ts";
import { BOARD, OrderPage } from "./OrderPage.tsx";

/** A poll that finds nothing new sends no event, but it does change the age of the data. */
const REREAD_MS = 20 * SECOND_MS;

export default function Order(): ReactNode {
  const { id } = useParams<{ id: string }>();
  const loaded = useCall(
    "orders.get",
    { id },
    { refreshOn: (event) => event.type === "order.changed" && event.order.id === id },
  );
  useInterval(loaded.reload, REREAD_MS, { autoInvoke: true });
  if (loaded.data) return <OrderPage key={id} detail={loaded.data} loaded={loaded} />;
  return (
    <Page title="Order" parent={BOARD}>
      {loaded.loading && <Loading label="Loading the order" />}
      {loaded.problem?.code === "not_found" ? (
        <Empty
          icon={SearchX}
          title="This workspace has no such order"
          action={
            <Button component={Link} href="/history" variant="default">
              Search the history
            </Button>
          }
        />
      ) : (
        <ProblemNotice
          title="The order could not be loaded"
          problem={loaded.problem}
          onRetry={loaded.reload}
        />
      )}
    </Page>
  );
}
