import { Anchor, Box } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import type { Expiry } from "../../../../shared/customers/cases.ts";
import { Notice } from "../../../components/Notice.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { Day } from "../../../components/Time.tsx";
import { useCall } from "../../../desk/use-call.ts";
import { routeToFix } from "../routes.ts";
import { filterQueue, useDueReviewCount } from "../store.ts";
import classes from "./Queue.module.css";

const FOLDED_LINES = 3;
const NAMES = new Intl.ListFormat("en-GB");

function ExpiryLine({ party, label, expiresOn, path, hasExpired, customers }: Expiry): ReactNode {
  const others = customers.filter(({ id }) => id !== party.id).map(({ name }) => name);
  return (
    <li>
      <Anchor
        component={Link}
        href={routeToFix({ partyId: party.id, path }, party.id)}
        c="inherit"
        underline="always"
      >
        {label} of {party.name}
      </Anchor>{" "}
      {hasExpired ? "expired" : "expires"} on <Day on={expiresOn} />.
      {others.length > 0 && ` It concerns ${NAMES.format(others)}.`}
    </li>
  );
}

/** What has come up with the passing of time, and nobody asked for. */
export function Arisen(): ReactNode {
  const dueCount = useDueReviewCount();
  const { data, problem, reload } = useCall("customers.expiries", {}, { refreshOn: ["customers.changed"] });
  const [isUnfolded, setUnfolded] = useState(false);
  const expiries = data?.expiries ?? [];
  if (dueCount === 0 && expiries.length === 0 && !problem) return null;
  const lines = (isUnfolded ? expiries : expiries.slice(0, FOLDED_LINES)).map((expiry, position) => (
    // biome-ignore lint/suspicious/noArrayIndexKey: two documents can be alike in all that is known of them here
    <ExpiryLine key={position} {...expiry} />
  ));
  return (
    <Box px="var(--page-gutter)" pt="sm">
      {problem ? (
        <ProblemNotice title="Expiring documents could not be loaded" problem={problem} onRetry={reload} />
      ) : (
        <Notice tone="warning" title="Needs a person">
          <ul className={classes.arisen}>
            {dueCount > 0 && (
              <li>
                <Anchor
                  component="button"
                  c="inherit"
                  underline="always"
                  onClick={() => filterQueue({ state: "review_due", assignee: null, text: "" })}
                >
                  {dueCount === 1 ? "1 review is due" : `${dueCount.toLocaleString("en")} reviews are due`}
                </Anchor>
                .
              </li>
            )}
            {lines}
          </ul>
          {expiries.length > FOLDED_LINES && (
            <Anchor component="button" onClick={() => setUnfolded(!isUnfolded)}>
              {isUnfolded ? "Show fewer" : `Show all ${expiries.length} documents`}
            </Anchor>
          )}
        </Notice>
      )}
    </Box>
  );
}
