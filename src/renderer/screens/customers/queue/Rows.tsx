import { Anchor } from "@mantine/core";
import { TriangleAlert, Users } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import type { CustomerSummary } from "../../../../shared/customers/cases.ts";
import type { PartySummary } from "../../../../shared/customers/party.ts";
import { CaseBadge } from "../../../components/CaseBadge.tsx";
import { Age } from "../../../components/Time.tsx";
import { useListKeys } from "../../../desk/use-list-keys.ts";
import { KindIcon } from "../PartyLink.tsx";
import { partyRoute } from "../routes.ts";
import { useCustomers } from "../store.ts";
import classes from "./Queue.module.css";
import type { Task } from "./tasks.tsx";

const FOLDED_TASKS = 6;

interface RowProps {
  route: string;
  tag: ReactNode;
  party: PartySummary;
  children: ReactNode;
}

function Row({ route, tag, party: { kind, name }, children }: RowProps): ReactNode {
  const isSelected = useCustomers((store) => store.selectedRoute === route);
  return (
    <a
      href={`#${route}`}
      className={`${classes.columns} ${classes.row}`}
      aria-current={isSelected || undefined}
    >
      {tag}
      <span className={classes.name} title={name}>
        <KindIcon kind={kind} />
        <span className={classes.clipped}>{name}</span>
      </span>
      {children}
    </a>
  );
}

function CustomerRow({ customer }: { customer: CustomerSummary }): ReactNode {
  const { state, reason, assignee, stateSince } = customer.case;
  return (
    <Row route={partyRoute(customer.id)} tag={<CaseBadge state={state} />} party={customer}>
      <span className={classes.clipped} title={reason ?? customer.hint}>
        {reason ?? customer.hint}
      </span>
      <span className={`${classes.clipped} ${classes.spare}`}>{assignee}</span>
      <span className={classes.spare}>
        <Age since={stateSince} />
      </span>
    </Row>
  );
}

/** j and k walk from what needs a person on into the customers. */
export function Rows({ tasks, customers }: { tasks: Task[]; customers: CustomerSummary[] }): ReactNode {
  const list = useRef<HTMLDivElement>(null);
  const [isUnfolded, setUnfolded] = useState(false);
  const shownTasks = isUnfolded ? tasks : tasks.slice(0, FOLDED_TASKS);
  const selectedRoute = useCustomers((store) => store.selectedRoute);
  const routes = [...shownTasks.map(({ route }) => route), ...customers.map(({ id }) => partyRoute(id))];
  useListKeys(
    (route) => route,
    routes,
    selectedRoute,
    (route) => {
      useCustomers.setState({ selectedRoute: route });
      list.current?.querySelectorAll("a")[routes.indexOf(route)]?.scrollIntoView({ block: "nearest" });
    },
  );
  return (
    <div ref={list} className={classes.list}>
      {tasks.length > 0 && (
        <section aria-label="Needs a person">
          <h2 className={classes.lane} data-urgent>
            <TriangleAlert size={14} /> Needs a person <small>{tasks.length}</small>
            {tasks.length > FOLDED_TASKS && (
              <Anchor component="button" ml="auto" onClick={() => setUnfolded(!isUnfolded)}>
                {isUnfolded ? "Show fewer" : "Show all"}
              </Anchor>
            )}
          </h2>
          {shownTasks.map(({ reason, next, ...row }) => (
            <Row key={row.route} {...row}>
              <span className={classes.clipped}>{reason}</span>
              <span className={`${classes.next} ${classes.spare}`}>{next}</span>
            </Row>
          ))}
          <h2 className={classes.lane}>
            <Users size={14} /> All customers
          </h2>
        </section>
      )}
      <section aria-label="Customers">
        <div className={`${classes.columns} ${classes.head}`} aria-hidden>
          <span>State</span>
          <span>Customer</span>
          <span>Details</span>
          <span className={classes.spare}>Assignee</span>
          <span className={classes.spare}>Since</span>
        </div>
        {customers.map((customer) => (
          <CustomerRow key={customer.id} customer={customer} />
        ))}
      </section>
    </div>
  );
}
