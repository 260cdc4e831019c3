import { Button, Text } from "@mantine/core";
import { ArrowLeft, Check, CloudOff, Ellipsis, Plus, Printer } from "lucide-react";
import type { ReactNode } from "react";
import { Link, useLocation } from "wouter";
import type { Party } from "../../../shared/customers/party.ts";
import { May } from "../../components/May.tsx";
import { TaskButton } from "../../components/TaskButton.tsx";
import type { Action } from "../../desk/use-action.ts";
import { useKeys } from "../../desk/use-keys.ts";
import classes from "./Customer.module.css";
import { type DraftState, hasUnsaved } from "./dossier/draft.ts";
import type { Origin } from "./store.ts";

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

interface CustomerActionsProps {
  party: Party;
  draftState: DraftState;
  /** The tab that a jump to this place left. */
  origin: Origin | null;
  /** The page above this one. */
  up: { title: string; route: string };
  print: Action<[], unknown>;
  open: Action<[], unknown>;
}

export function CustomerActions({
  party,
  draftState,
  origin,
  up,
  print,
  open,
}: CustomerActionsProps): ReactNode {
  const [, navigate] = useLocation();
  const back = origin ?? up;
  useKeys({ u: { does: `Back to ${back.title}`, run: () => navigate(back.route) } });
  return (
    <>
      <May call="parties.patch">
        <SaveMark state={draftState} />
      </May>
      {origin && (
        <Button
          component={Link}
          href={origin.route}
          size="xs"
          variant="light"
          leftSection={<ArrowLeft size={14} />}
        >
          Back to {origin.title}
        </Button>
      )}
      {party.isCustomer ? (
        <>
          <TaskButton
            needs="customers.print"
            shortcut="p"
            icon={Printer}
            disabled={print.pending}
            onPress={() => print.run()}
          >
            Print to PDF
          </TaskButton>
          <May call="orders.place">
            <Button
              size="xs"
              variant="default"
              component={Link}
              href={`/new?customer=${party.id}`}
              leftSection={<Plus size={14} />}
            >
              New order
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
}
