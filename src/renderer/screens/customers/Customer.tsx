import { Button, Text } from "@mantine/core";
import { ArrowLeft, Check, CloudOff, Ellipsis, Plus, Printer } from "lucide-react";
import { Fragment, type ReactNode, useEffect } from "react";
import { Link, Redirect, useLocation, useParams } from "wouter";
import type { FieldRef } from "../../../shared/customers/party.ts";
import { CaseBadge } from "../../components/CaseBadge.tsx";
import { JobBar } from "../../components/JobBar.tsx";
import { Loading } from "../../components/Loading.tsx";
import { May, ReadOnlyUnless } from "../../components/May.tsx";
import { Notice } from "../../components/Notice.tsx";
import { Page } from "../../components/Page.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { Tag } from "../../components/Tag.tsx";
import { call } from "../../desk/call.ts";
import { saveFile } from "../../desk/files.ts";
import { useAction } from "../../desk/use-action.ts";
import { useCall } from "../../desk/use-call.ts";
import { useJob } from "../../desk/use-job.ts";
import { useMayEach } from "../../desk/use-may.ts";
import { ScreenBoundary } from "../../shell/ScreenBoundary.tsx";
import { useBackOffices } from "../back-office/connection.tsx";
import classes from "./Customer.module.css";
import { type DraftState, hasUnsaved } from "./dossier/draft.ts";
import { useDraft } from "./dossier/drafts.ts";
import { useNeeds } from "./dossier/needs.ts";
import { partyRoute, routeToFix } from "./routes.ts";
import { type Origin, useCustomers } from "./store.ts";
import { TABS, type Tab, type TabProps } from "./tabs.ts";

const QUEUE = { title: "Customers", route: "/customers" };

function SaveMark({ state }: { state: DraftState }): ReactNode {
  const [Icon, words] = state.saveProblem
    ? [CloudOff, "Not saved"]
    : hasUnsaved(state)
      ? [Ellipsis, "Saving"]
      : [Check, "Saved"];
  return (
    <Text size="xs" c={state.saveProblem ? "red" : "dimmed"} className={classes.saveMark}>
      <Icon size={13} /> {words}
    </Text>
  );
}

function TabLinks({ tabs, shown, ...props }: TabProps & { tabs: Tab[]; shown: Tab }): ReactNode {
  return [...Map.groupBy(tabs, ({ group }) => group)].map(([group, members]) => (
    <Fragment key={group}>
      <div className={classes.group}>{group}</div>
      {members.map(({ slug, title, icon: Icon, Places }) => (
        <Fragment key={slug}>
          <Link
            href={partyRoute(props.party.id, slug)}
            className={classes.tab}
            aria-current={slug === shown.slug ? "page" : undefined}
          >
            <Icon size={15} />
            <span>{title}</span>
          </Link>
          {slug === shown.slug && Places && <Places {...props} />}
        </Fragment>
      ))}
    </Fragment>
  ));
}

function WayBack({ origin }: { origin: Origin }): ReactNode {
  return (
    <Button
      component={Link}
      href={origin.route}
      size="xs"
      variant="light"
      leftSection={<ArrowLeft size={14} />}
    >
      Back to {origin.title}
    </Button>
  );
}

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
  const props = { party, links, place, backOffices, draft, needs, onJump };
  const parent =
    holder && holder.id !== id && !party.isCustomer
      ? { title: holder.name, route: partyRoute(holder.id, "people") }
      : QUEUE;
  const actions = (
    <>
      <May call="parties.patch">
        <SaveMark state={state} />
      </May>
      {left && cameFrom && left.route !== location && <WayBack origin={left} />}
      {party.isCustomer ? (
        <>
          <May call="customers.print">
            <Button
              size="xs"
              variant="default"
              leftSection={<Printer size={14} />}
              disabled={print.pending}
              onClick={() => print.run()}
            >
              Print to PDF
            </Button>
          </May>
          <May call="orders.place">
            <Button
              size="xs"
              variant="default"
              component={Link}
              href={`/new?customer=${id}`}
              leftSection={<Plus size={14} />}
            >
              Place an order
            </Button>
          </May>
        </>
      ) : (
        <May call="customers.open">
          <Button size="xs" variant="default" loading={open.pending} onClick={() => open.run()}>
            Make a customer
          </Button>
        </May>
      )}
    </>
  );
  const badge = links.case ? <CaseBadge state={links.case.state} /> : <Tag>Not a customer</Tag>;
  const retry = (
    <Button size="xs" variant="default" onClick={() => draft.save()}>
      Try again
    </Button>
  );
  return (
    <Page title={party.name} parent={parent} badges={badge} actions={actions} fill>
      <div className={classes.layout}>
        <nav className={classes.tabs} aria-label="Customer">
          <TabLinks tabs={tabs} shown={shown} {...props} />
        </nav>
        <div key={shown.slug} className={classes.view}>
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
        </div>
      </div>
    </Page>
  );
}

/** The page of a customer, or of a director or an owner, who has fewer tabs. */
export default function Customer(): ReactNode {
  const { id = "", tab, place } = useParams();
  return <PartyPage key={id} id={id.toUpperCase()} slug={tab} place={place} />;
}
