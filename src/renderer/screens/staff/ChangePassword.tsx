import { PasswordInput } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { type ReactNode, useState } from "react";
import { FormDialog } from "../../components/FormDialog.tsx";
import { call } from "../../desk/call.ts";
import { useAction } from "../../desk/use-action.ts";
import { NEW_PASSWORD_FIELDS, useNewPassword } from "./new-password.tsx";

export function ChangePassword({ onClose }: { onClose(): void }): ReactNode {
  const [current, setCurrent] = useState("");
  const password = useNewPassword("New password");
  const saving = useAction(async () => {
    await call("staff.changePassword", { current, password: password.read() });
    notifications.show({
      message: "Your password was changed.",
      role: "status",
      withBorder: true,
      withCloseButton: false,
    });
    onClose();
  });
  return (
    <FormDialog
      title="Change your password"
      confirm="Change password"
      pending={saving.pending}
      problem={saving.problemOutside("current", ...NEW_PASSWORD_FIELDS)}
      onSubmit={saving.run}
      onClose={onClose}
    >
      <PasswordInput
        label="Current password"
        autoComplete="current-password"
        data-autofocus
        value={current}
        error={saving.errorAt("current")}
        onChange={({ currentTarget }) => setCurrent(currentTarget.value)}
      />
      {password.fields(saving.errorAt)}
    </FormDialog>
  );
}
