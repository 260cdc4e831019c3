import { Anchor, Box } from "@mantine/core";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { Notice } from "../../components/Notice.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { useCall } from "../../desk/use-call.ts";
import classes from "../customers/queue/Queue.module.css";
import { partyRoute } from "../customers/routes.ts";

/** Stands above the queue for as long as a hit waits for an officer. */
export function OpenHits(): ReactNode {
  const { data, problem, reload } = useCall("screening.open", {}, { refreshOn: ["customers.changed"] });
  if (!data?.total && !problem) return null;
  const { total = 0, parties = [] } = data ?? {};
  const title =
    total === 1 ? "1 sanctions hit to review" : `${total.toLocaleString("en")} sanctions hits to review`;
  return (
    <Box px="var(--page-gutter)" pt="sm">
      {problem ? (
        <ProblemNotice title="Sanctions hits could not be loaded" problem={problem} onRetry={reload} />
      ) : (
        <Notice tone="warning" title={title}>
          <ul className={classes.arisen}>
            {parties.map(({ party, hits, customers }) => {
              const customer = party.isCustomer ? party : customers[0];
              return (
                <li key={party.id}>
                  <Anchor
                    component={Link}
                    href={partyRoute(customer?.id ?? party.id, "screening")}
                    c="inherit"
                    underline="always"
                  >
                    {party.name}
                  </Anchor>
                  {!party.isCustomer && customer && `, in the dossier of ${customer.name},`} resembles{" "}
                  {hits === 1 ? "a listed name" : `${hits} listed names`}.
                </li>
              );
            })}
          </ul>
        </Notice>
      )}
    </Box>
  );
}
