import { Radio, Stack, Text, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { STAFF_ROLES, type StaffAccount, type StaffRole, staffRoleSchema } from "../../../shared/staff.ts";
import { FormDialog } from "../../components/FormDialog.tsx";
import { Notice } from "../../components/Notice.tsx";
import { call } from "../../desk/call.ts";
import { useAction } from "../../desk/use-action.ts";
import { NEW_PASSWORD_FIELDS, useNewPassword } from "./new-password.tsx";

export interface AccountDialogProps {
  account: StaffAccount;
  onClose(): void;
}

function RoleChoice({ role, onChange }: { role: StaffRole; onChange(role: StaffRole): void }): ReactNode {
  return (
    <Radio.Group label="Role" value={role} onChange={(chosen) => onChange(staffRoleSchema.parse(chosen))}>
      <Stack gap="xs" mt={6}>
        {Object.entries(STAFF_ROLES).map(([value, { title, summary }]) => (
          <Radio key={value} value={value} label={title} description={summary} />
        ))}
      </Stack>
    </Radio.Group>
  );
}

export function AddAccount({ isFirst, onClose }: { isFirst: boolean; onClose(): void }): ReactNode {
  const [name, setName] = useState("");
  const [role, setRole] = useState<StaffRole>(isFirst ? "administrator" : "operator");
  const password = useNewPassword("Password");
  const adding = useAction(async () =>
    call("staff.add", { name, role, password: password.read() }).then(onClose),
  );
  return (
    <FormDialog
      title={isFirst ? "Add your own account" : "Add an account"}
      confirm="Add account"
      pending={adding.pending}
      problem={adding.problemOutside("name", ...NEW_PASSWORD_FIELDS)}
      onSubmit={adding.run}
      onClose={onClose}
    >
      {isFirst && (
        <Notice tone="warning" title="From now on, everyone signs in">
          So does every script that runs the bureau command. You become the administrator, and only another
          administrator can reset your password.
        </Notice>
      )}
      <TextInput
        label="Name"
        description="For signing in and for the audit log. It cannot be changed."
        autoComplete="off"
        data-autofocus
        value={name}
        error={adding.errorAt("name")}
        onChange={({ currentTarget }) => setName(currentTarget.value)}
      />
      {!isFirst && <RoleChoice role={role} onChange={setRole} />}
      {password.fields(adding.errorAt)}
    </FormDialog>
  );
}

export function ChangeRole({ account, onClose }: AccountDialogProps): ReactNode {
  const [role, setRole] = useState(account.role);
  const saving = useAction(() => call("staff.change", { id: account.id, role }).then(onClose));
  return (
    <FormDialog
      title={`Change the role of ${account.name}`}
      confirm="Change role"
      pending={saving.pending}
      problem={saving.problem}
      onSubmit={saving.run}
      onClose={onClose}
    >
      <RoleChoice role={role} onChange={setRole} />
    </FormDialog>
  );
}

export function ResetPassword({ account, onClose }: AccountDialogProps): ReactNode {
  const password = useNewPassword("New password");
  const saving = useAction(async () =>
    call("staff.resetPassword", { id: account.id, password: password.read() }).then(onClose),
  );
  return (
    <FormDialog
      title={`Reset the password of ${account.name}`}
      confirm="Reset password"
      pending={saving.pending}
      problem={saving.problemOutside(...NEW_PASSWORD_FIELDS)}
      onSubmit={saving.run}
      onClose={onClose}
    >
      <Text>
        Let them type it, or have them change it afterwards: whoever knows it can act in their name.
      </Text>
      {password.fields(saving.errorAt)}
    </FormDialog>
  );
}

export function RemoveAccount({ account, onClose }: AccountDialogProps): ReactNode {
  const removing = useAction(() => call("staff.remove", { id: account.id }).then(onClose));
  return (
    <FormDialog
      title={`Remove the account of ${account.name}?`}
      confirm="Remove account"
      danger
      pending={removing.pending}
      problem={removing.problem}
      onSubmit={removing.run}
      onClose={onClose}
    >
      <Text>
        What they did stays in the audit log, so the name can never be used again. If they may come back,
        disable the account instead.
      </Text>
    </FormDialog>
  );
}
