import { Checkbox, Stack } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { ROLE_KINDS, type RoleKind } from "../../../../shared/customers/links.ts";
import { BureauError } from "../../../../shared/errors.ts";
import { FormDialog } from "../../../components/FormDialog.tsx";
import { call } from "../../../desk/call.ts";
import { useAction } from "../../../desk/use-action.ts";
import { enteredId, NO_CHOICE, PartyField } from "../ownership/PartyField.tsx";

/** Control by other means is entered beside the ownership chart, which it changes. */
const OFFERED: readonly RoleKind[] = ["director", "authorised", "senior_official", "contact"];

export function AddPersonDialog({ companyId, onClose }: { companyId: string; onClose(): void }): ReactNode {
  const [person, setPerson] = useState(NO_CHOICE);
  const [ticked, setTicked] = useState<string[]>(["director"]);
  const add = useAction(async () => {
    const kinds = OFFERED.filter((kind) => ticked.includes(kind));
    if (kinds.length === 0)
      throw new BureauError("invalid_input", "Tick at least one role.", { field: "roles" });
    const id = await enteredId(person, setPerson);
    for (const kind of kinds) await call("roles.set", { companyId, partyId: id, kind });
    onClose();
  });
  return (
    <FormDialog
      title="Add a person"
      confirm="Add"
      pending={add.pending}
      problem={add.problemOutside("name", "roles")}
      onSubmit={() => add.run()}
      onClose={onClose}
    >
      <PartyField
        label="Name"
        excludedIds={[companyId]}
        value={person}
        error={add.errorAt("name")}
        onChange={setPerson}
      />
      <Checkbox.Group label="Roles" value={ticked} error={add.errorAt("roles")} onChange={setTicked}>
        <Stack gap="xs" my="xs">
          {OFFERED.map((kind) => (
            <Checkbox key={kind} value={kind} label={ROLE_KINDS[kind]} />
          ))}
        </Stack>
      </Checkbox.Group>
    </FormDialog>
  );
}
