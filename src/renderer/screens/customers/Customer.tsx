import { Button } from "@mantine/core";
import { type ReactNode, useEffect } from "react";
import { Redirect, useLocation, useParams } from "wouter";
import type { FieldRef } from "../../../shared/customers/party.ts";
import { CaseBadge } from "../../components/CaseBadge.tsx";
import { JobBar } from "../../components/JobBar.tsx";
import { Loading } from "../../components/Loading.tsx";
import { ReadOnlyUnless } from "../../components/May.tsx";
import { Notice } from "../../components/Notice.tsx";
import { Page } from "../../components/Page.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { SideTabs } from "../../components/Tabs.tsx";
import { Tag } from "../../components/Tag.tsx";
import { call } from "../../desk/call.ts";
import { saveFile } from "../../desk/files.ts";
import { useAction } from "../../desk/use-action.ts";
import { useCall } from "../../desk/use-call.ts";
import { useJob } from "../../desk/use-job.ts";
import { useMayEach } from "../../desk/use-may.ts";
import { ScreenBoundary } from "../../shell/ScreenBoundary.tsx";
import { useBackOffices } from "../back-office/connection.tsx";
import { blocks, dossierStatus, StatusTag, useScreening } from "../screening/status.tsx";
import { CustomerActions } from "./CustomerActions.tsx";
import { useDraft } from "./dossier/drafts.ts";
import { useNeeds } from "./dossier/needs.ts";
import { partyRoute, routeToFix } from "./routes.ts";
import { useCustomers } from "./store.ts";
import { TABS } from "./tabs.ts";

const QUEUE = { title: "Customers", route: "/customers" };

function PartyPage({ id, slug, place }: { id: string; slug?: string; place?: string }): ReactNode {
  const [location, navigate] = useLocation();
  const may = useMayEach();
  const [draft, state] = useDraft(id);
  const loaded = useCall("parties.links", { id }, { refreshOn: ["customers.changed"] });
  const [{ party }, links] = [state, loaded.data];
  const accounts = useBackOffices(id);
  const left = useCustomers((store) => store.origin);
  const cameFrom = links?.customers.find((customer) => customer.id === left?.customerId);
  const holder = cameFrom ?? links?.customers.find((customer) => customer.id === id) ?? links?.customers[0];
  const needs = useNeeds(id, holder?.id);
  const screening = useScreening(id);
  const status = dossierStatus(screening.data);
  const print = useJob(async (jobId) => {
    await draft.save();
    await saveFile(await call("customers.print", { id, jobId }));
  });
  const open = useAction(() => call("customers.open", { id }));
  useEffect(() => {
    if (useCustomers.getState().origin?.route === location) useCustomers.setState({ origin: null });
  }, [location]);

  const problem = state.loadProblem ?? loaded.problem;
  const reload = () => {
    void draft.load();
    loaded.reload();
  };
  const loadNotice = (
    <ProblemNotice title="The dossier could not be loaded" problem={problem} onRetry={reload} />
  );
  if (!party || !links || accounts.loading) {
    return (
      <Page title={party?.name ?? id} parent={QUEUE}>
        {problem ? loadNotice : <Loading label="Loading the dossier" />}
      </Page>
    );
  }
  const backOffices = accounts.data?.connections ?? [];
  const tabs = TABS.filter((tab) => may(tab.readsWith) && (tab.shownFor?.(party, backOffices) ?? true));
  const shown = tabs.find((tab) => tab.slug === slug);
  if (!shown) return <Redirect to={partyRoute(id, "dossier")} replace />;

  const onJump = (ref: FieldRef) => {
    useCustomers.setState({ origin: { customerId: id, title: shown.title, route: location } });
    navigate(routeToFix(ref, id));
  };
  const props = { party, links, place, backOffices, draft, needs, screening, onJump };
  const parent =
    holder && holder.id !== id && !party.isCustomer
      ? { title: holder.name, route: partyRoute(holder.id, "people") }
      : QUEUE;
  const origin = left && cameFrom && left.route !== location ? left : null;
  const actions = (
    <CustomerActions party={party} draftState={state} origin={origin} up={parent} print={print} open={open} />
  );
  const badges = (
    <>
      {links.case ? <CaseBadge state={links.case.state} /> : <Tag>Not a customer</Tag>}
      {status && blocks(status) && <StatusTag status={status} />}
    </>
  );
  const retry = (
    <Button size="xs" variant="default" onClick={() => draft.save()}>
      Try again
    </Button>
  );
  return (
    <Page title={party.name} parent={parent} badges={badges} actions={actions} fill>
      <SideTabs
        label="Customer"
        tabs={tabs.map((tab) => ({ ...tab, route: partyRoute(party.id, tab.slug) }))}
        shownRoute={partyRoute(party.id, shown.slug)}
        steps={shown.Places && <shown.Places {...props} />}
      >
        {state.saveProblem ? (
          <Notice tone="danger" title="Your last changes are not saved" actions={retry}>
            {state.saveProblem.code !== "link_lost" && `${state.saveProblem.message} `}
            They are kept for as long as this window stays open.
          </Notice>
        ) : (
          loadNotice
        )}
        <JobBar job={print} />
        <ProblemNotice problem={print.problem ?? open.problem} />
        <ScreenBoundary>
          <ReadOnlyUnless call={shown.editsWith}>
            <shown.View {...props} />
          </ReadOnlyUnless>
        </ScreenBoundary>
      </SideTabs>
    </Page>
  );
}

/** The page of a customer, or of a director or an owner, who has fewer tabs. */
export default function Customer(): ReactNode {
  const { id = "", tab, place } = useParams();
  return <PartyPage key={id} id={id.toUpperCase()} slug={tab} place={place} />;
}
