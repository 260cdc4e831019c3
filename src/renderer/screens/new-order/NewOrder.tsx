import { Button } from "@mantine/core";
import { ArrowLeftRight, HandCoins, Plug, Target } from "lucide-react";
import { type ReactNode, useLayoutEffect } from "react";
import { Link, useLocation, useParams, useSearch } from "wouter";
import type { OrderKind } from "../../../shared/instructions.ts";
import type { OfferedAsset } from "../../../shared/quotes.ts";
import { Empty } from "../../components/Empty.tsx";
import { Loading } from "../../components/Loading.tsx";
import { Page } from "../../components/Page.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { useCall } from "../../desk/use-call.ts";
import { Exchange } from "./Exchange.tsx";
import { clearInstructions, LimitOrderForm, PaymentForm } from "./InstructionForms.tsx";
import { clearDraft, editTrade } from "./store.ts";

const NO_ASSETS: readonly OfferedAsset[] = [];
/** Each is offered where a connection takes its kind. */
const FORMS = [
  { slug: "limit", kind: "limit_order", title: "Limit order", icon: Target, View: LimitOrderForm },
  { slug: "payment", kind: "payment", title: "Take a payment", icon: HandCoins, View: PaymentForm },
] as const;

const routeOf = (form?: { slug: string }) => (form ? `/new/${form.slug}` : "/new");
const COMPARING = { route: routeOf(), title: "Compare quotes", icon: ArrowLeftRight };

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

/** Takes `?customer=ID` into the draft, and out of the address, where it would outlive the screen. */
function useCustomerFromLink(): void {
  const [location, navigate] = useLocation();
  const customerId = new URLSearchParams(useSearch()).get("customer");
  // Before the form's own effects, so that a practice desk suggests no trade for this customer.
  useLayoutEffect(() => {
    if (!customerId) return;
    editTrade({ customerId });
    navigate(`${location}?`, { replace: true });
  }, [customerId, location, navigate]);
}

export default function NewOrder(): ReactNode {
  const { kind: slug } = useParams<{ kind?: string }>();
  const listed = useCall("connections.list", {}, { refreshOn: ["connections.changed"] });
  const known = useCall("providers.list", {});
  const connections = listed.data?.connections;
  const providers = known.data?.providers ?? [];
  const offered = useCall("assets.list", {}, { refreshOn: ["assets.changed", "connections.changed"] });
  const assets = offered.data?.assets ?? NO_ASSETS;
  useCustomerFromLink();

  const takersOf = (kind: OrderKind) =>
    (connections ?? [])
      .filter(
        ({ paused, provider }) =>
          !paused && providers.some(({ id, kinds }) => id === provider && kinds.includes(kind)),
      )
      .map(({ name }) => name);
  const forms = FORMS.filter(({ kind }) => takersOf(kind).length > 0);
  const form = forms.find((each) => each.slug === slug);
  const tabs = [COMPARING, ...forms.map((each) => ({ ...each, route: routeOf(each) }))];

  if (connections?.every(({ paused }) => paused)) {
    return (
      <Page title="New order">
        <NobodyToAsk paused={connections.length > 0} />
      </Page>
    );
  }
  const clear = () => {
    clearDraft();
    clearInstructions();
  };
  const failed = [listed, known, offered].filter(({ problem }) => problem);
  return (
    <Page
      title="New order"
      tab={form?.title}
      tabs={forms.length > 0 ? { tabs, shownRoute: routeOf(form) } : undefined}
      actions={
        <Button size="xs" variant="subtle" color="gray" onClick={clear}>
          Clear
        </Button>
      }
    >
      <ProblemNotice
        title="The connections and their assets could not be listed"
        problem={failed[0]?.problem}
        onRetry={() => {
          for (const { reload } of failed) reload();
        }}
      />
      {form ? (
        <form.View connections={takersOf(form.kind)} assets={assets} />
      ) : slug && !(listed.data && known.data) ? (
        failed.length === 0 && <Loading label="Loading the connections" />
      ) : (
        <Exchange assets={assets} />
      )}
    </Page>
  );
}
