import { Button, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useLocation } from "wouter";
import type { FieldPath } from "../../../../shared/customers/fields.ts";
import type { PartyKind, PartySummary, Values } from "../../../../shared/customers/party.ts";
import { BureauError } from "../../../../shared/errors.ts";
import { FormDialog } from "../../../components/FormDialog.tsx";
import { call } from "../../../desk/call.ts";
import { useAction } from "../../../desk/use-action.ts";
import { useCall } from "../../../desk/use-call.ts";
import { Duplicates } from "../Duplicates.tsx";
import { FieldInput } from "../dossier/FieldInput.tsx";
import { firstOpenPath, stepAt } from "../dossier/steps.ts";
import { partyRoute } from "../routes.ts";

/** Enough to tell whether the workspace has them already. */
const ASKED = {
  person: ["firstName", "lastName", "birthDate", "email"],
  company: ["legalName", "registrationNumber", "address.country", "email"],
} as const satisfies Record<PartyKind, FieldPath[]>;
const NAME = { person: "lastName", company: "legalName" } as const;

export function NewCustomerDialog({ kind, onClose }: { kind: PartyKind; onClose(): void }): ReactNode {
  const [, navigate] = useLocation();
  const [fields, setFields] = useState<Values>({});
  const likely = useCall("parties.lookalikes", { kind, fields }, { keepPrevious: true });
  const isDoubtful = Boolean(likely.data?.duplicates.length);

  const enter = useAction(async (known?: PartySummary) => {
    if (!known && !fields[NAME[kind]]?.trim())
      throw new BureauError("invalid_input", "Write the name.", { field: NAME[kind] });
    const party = await (known
      ? call("customers.open", { id: known.id })
      : call("customers.create", { kind, fields }));
    onClose();
    navigate(partyRoute(party.id, "dossier", firstOpenPath(stepAt(kind, undefined), party)));
  });

  return (
    <FormDialog
      title={`New ${kind}`}
      confirm={isDoubtful ? "Create all the same" : "Create the dossier"}
      pending={enter.pending}
      problem={enter.problemOutside(...ASKED[kind])}
      onSubmit={() => enter.run()}
      onClose={onClose}
    >
      <Text c="dimmed">A name is enough to begin. The rest is saved as you type it.</Text>
      {ASKED[kind].map((path, position) => (
        <FieldInput
          key={path}
          kind={kind}
          path={path}
          value={fields[path] ?? ""}
          error={enter.errorAt(path)}
          isFirst={position === 0}
          onChange={(text) => setFields((before) => ({ ...before, [path]: text }))}
        />
      ))}
      <Duplicates
        duplicates={likely.data?.duplicates}
        action={(party) => (
          <Button size="xs" variant="default" flex="none" onClick={() => enter.run(party)}>
            {party.isCustomer ? "Open" : "Make a customer"}
          </Button>
        )}
      />
    </FormDialog>
  );
}
