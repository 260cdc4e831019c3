import { Select, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { CONTROL_MEANS, optionsOf } from "../../../../shared/customers/choices.ts";
import { type ControlMeans, controlMeansSchema, ROLE_KINDS } from "../../../../shared/customers/links.ts";
import { FormDialog } from "../../../components/FormDialog.tsx";
import { call } from "../../../desk/call.ts";
import { useAction } from "../../../desk/use-action.ts";
import { enteredId, NO_CHOICE, PartyField } from "./PartyField.tsx";

const EXPLANATIONS = {
  controller: "A person who controls the company without holding enough of its shares.",
  senior_official:
    "The person who runs the company, such as its managing director. They stand in while nobody else is a beneficial owner.",
};

interface RoleDialogProps {
  kind: keyof typeof EXPLANATIONS;
  companyId: string;
  onClose(): void;
}

export function RoleDialog({ kind, companyId, onClose }: RoleDialogProps): ReactNode {
  const [person, setPerson] = useState(NO_CHOICE);
  const [means, setMeans] = useState<ControlMeans>("other_means");
  const saving = useAction(async () => {
    const id = await enteredId(person, setPerson);
    await call("roles.set", { companyId, partyId: id, kind, means });
    onClose();
  });
  return (
    <FormDialog
      title={ROLE_KINDS[kind]}
      confirm="Save"
      pending={saving.pending}
      problem={saving.problemOutside("name")}
      onSubmit={() => saving.run()}
      onClose={onClose}
    >
      <Text c="dimmed">{EXPLANATIONS[kind]}</Text>
      <PartyField
        label="Person"
        kind="person"
        value={person}
        error={saving.errorAt("name")}
        onChange={setPerson}
      />
      {kind === "controller" && (
        <Select
          label="How"
          allowDeselect={false}
          data={optionsOf(CONTROL_MEANS)}
          value={means}
          onChange={(chosen) => setMeans(controlMeansSchema.parse(chosen))}
        />
      )}
    </FormDialog>
  );
}
