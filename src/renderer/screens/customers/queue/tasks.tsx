import { CalendarX } from "lucide-react";
import type { ReactNode } from "react";
import type { CallOutput } from "../../../../shared/contract/index.ts";
import type { CustomerSummary, Expiry } from "../../../../shared/customers/cases.ts";
import type { PartySummary } from "../../../../shared/customers/party.ts";
import type { Problem } from "../../../../shared/errors.ts";
import { CaseBadge } from "../../../components/CaseBadge.tsx";
import { Tag } from "../../../components/Tag.tsx";
import { Day } from "../../../components/Time.tsx";
import { useCall } from "../../../desk/use-call.ts";
import { StatusTag } from "../../screening/status.tsx";
import { partyRoute, routeToFix } from "../routes.ts";

const NAMES = new Intl.ListFormat("en-GB");
/** The rest are under the state "Review due". */
const MOST_REVIEWS = 50;

/** Something in the queue that waits for an officer. */
export interface Task {
  /** Where it is dealt with. */
  route: string;
  tag: ReactNode;
  party: PartySummary;
  reason: ReactNode;
  next: string;
}

function inDossiers(party: PartySummary, customers: PartySummary[]): string {
  const others = customers.filter(({ id }) => id !== party.id).map(({ name }) => name);
  return others.length > 0 ? ` · ${NAMES.format(others)}` : "";
}

function hitTask({ party, hits, customers }: CallOutput<"screening.open">["parties"][number]): Task {
  return {
    route: partyRoute((party.isCustomer ? party : (customers[0] ?? party)).id, "screening", party.id),
    tag: <StatusTag status="open" />,
    party,
    reason: `Resembles ${hits === 1 ? "a listed name" : `${hits} listed names`}${inDossiers(party, customers)}`,
    next: "Dismiss or confirm",
  };
}

function expiryTask({ party, label, expiresOn, path, hasExpired, customers }: Expiry): Task {
  return {
    route: routeToFix({ partyId: party.id, path }, party.id),
    tag: (
      <Tag tone={hasExpired ? "danger" : "warning"} icon={CalendarX}>
        {hasExpired ? "Expired" : "Expires soon"}
      </Tag>
    ),
    party,
    reason: (
      <>
        {label} {hasExpired ? "expired" : "expires"} on <Day on={expiresOn} />
        {inDossiers(party, customers)}
      </>
    ),
    next: "Ask for a new one",
  };
}

function reviewTask(customer: CustomerSummary): Task {
  return {
    route: partyRoute(customer.id, "case"),
    tag: <CaseBadge state="review_due" />,
    party: customer,
    reason: customer.case.reason,
    next: "Record the review",
  };
}

/** Hits come first, since they block orders. A review waits for the document that brought it up. */
export function useTasks(): { tasks: Task[]; problem: Problem | null; reload(): void } {
  const options = { refreshOn: ["customers.changed"] } as const;
  const hits = useCall("screening.open", {}, options);
  const expiring = useCall("customers.expiries", {}, options);
  const due = useCall("customers.list", { state: "review_due", limit: MOST_REVIEWS }, options);
  const expiries = expiring.data?.expiries ?? [];
  const awaitingDocuments = new Set(expiries.flatMap(({ customers }) => customers.map(({ id }) => id)));
  const reviews = due.data?.customers.filter(({ id }) => !awaitingDocuments.has(id)) ?? [];
  const tasks = [
    ...(hits.data?.parties ?? []).map(hitTask),
    ...expiries.map(expiryTask),
    ...reviews.map(reviewTask),
  ];
  return {
    // Two documents of one party are dealt with in one place, and the first to expire stands for both.
    tasks: [...Map.groupBy(tasks, ({ route }) => route).values()].flatMap(([first]) => first ?? []),
    problem: hits.problem ?? expiring.problem ?? due.problem,
    reload() {
      for (const each of [hits, expiring, due]) each.reload();
    },
  };
}
