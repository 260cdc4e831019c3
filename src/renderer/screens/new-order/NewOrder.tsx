import { Button } from "@mantine/core";
import { Plug } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { Link } from "wouter";
import type { OfferedAsset } from "../../../shared/quotes.ts";
import { Empty } from "../../components/Empty.tsx";
import { Page } from "../../components/Page.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { useCall } from "../../desk/use-call.ts";
import { useIsPractice } from "../../desk/workspace.ts";
import { PayoutForm } from "./PayoutForm.tsx";
import { Quotes } from "./Quotes.tsx";
import { clearDraft, suggestPracticeTrade } from "./store.ts";
import { TradeForm } from "./TradeForm.tsx";

const NO_ASSETS: readonly OfferedAsset[] = [];

function NobodyToAsk({ paused }: { paused: boolean }): ReactNode {
  return (
    <Empty
      icon={Plug}
      title={paused ? "Every connection is paused" : "No connections yet"}
      action={
        <Button component={Link} href="/settings/connections">
          Go to connections
        </Button>
      }
    >
      Quotes come from the providers that this desk is connected to. {paused ? "Resume" : "Add"} one to
      compare and place orders.
    </Empty>
  );
}

export default function NewOrder(): ReactNode {
  const isPractice = useIsPractice();
  const connections = useCall("connections.list", {}, { refreshOn: ["connections.changed"] }).data
    ?.connections;
  const offered = useCall("assets.list", {}, { refreshOn: ["assets.changed", "connections.changed"] });
  const assets = offered.data?.assets ?? NO_ASSETS;
  useEffect(() => {
    if (isPractice) suggestPracticeTrade();
  }, [isPractice]);

  if (connections?.every(({ paused }) => paused)) {
    return (
      <Page title="New order">
        <NobodyToAsk paused={connections.length > 0} />
      </Page>
    );
  }
  return (
    <Page
      title="New order"
      actions={
        <Button size="xs" variant="subtle" color="gray" onClick={clearDraft}>
          Clear
        </Button>
      }
    >
      <ProblemNotice
        title="The assets could not be listed"
        problem={offered.problem}
        onRetry={offered.reload}
      />
      <TradeForm assets={assets} />
      <Quotes />
      <PayoutForm assets={assets} />
    </Page>
  );
}
