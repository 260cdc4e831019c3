import { Anchor } from "@mantine/core";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { Notice } from "../../../components/Notice.tsx";
import { useInbox } from "../../approvals/inbox.ts";
import { partyRoute } from "../routes.ts";

/** The last request for each of a customer's submissions, if it waits for a second person or was rejected. */
export function Requests({ customerId }: { customerId: string }): ReactNode {
  const { waiting = [], ended = [] } = useInbox().data ?? {};
  const own = [...waiting, ...ended].filter(({ route }) => route === partyRoute(customerId, "providers"));
  const latest = own.filter((request) => own.find(({ title }) => title === request.title) === request);
  return latest
    .filter(({ state }) => state === "waiting" || state === "rejected")
    .map(({ id, title, askedBy, ending }) => (
      <div key={id} role="status">
        <Notice tone={ending ? "warning" : "info"} title={title}>
          {ending
            ? `Rejected by ${ending.by}: ${ending.reason}`
            : `Asked by ${askedBy.name}. Nothing is sent until a second person approves it.`}{" "}
          <Anchor component={Link} href={`/approvals/${id}`} underline="always">
            Open the request
          </Anchor>
        </Notice>
      </div>
    ));
}
