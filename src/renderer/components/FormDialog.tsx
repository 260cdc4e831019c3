import { Button, Group, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import type { Problem } from "../../shared/errors.ts";
import { Dialog } from "./Dialog.tsx";
import { ProblemNotice } from "./ProblemNotice.tsx";

interface FormDialogProps {
  title: string;
  /** The words on the button that does it. */
  confirm: string;
  /** The words on the button that does not. */
  dismiss?: string;
  danger?: boolean;
  pending: boolean;
  problem: Problem | null;
  onSubmit(): void;
  /** What the dismissing button does, where that is not to close. */
  onDismiss?(): void;
  onClose(): void;
  children: ReactNode;
}

/** A question or a short form, open for as long as it is drawn. It stays until its answer has come. */
export function FormDialog(props: FormDialogProps): ReactNode {
  const {
    title,
    confirm,
    dismiss = "Cancel",
    danger,
    pending,
    problem,
    onSubmit,
    onClose,
    onDismiss = onClose,
  } = props;
  return (
    <Dialog size={520} title={title} closeOnClickOutside={false} onClose={() => pending || onClose()}>
      <form
        noValidate
        // Enter alone begins a new line there.
        onKeyDown={({ key, ctrlKey, metaKey, target, currentTarget }) =>
          key === "Enter" &&
          (ctrlKey || metaKey) &&
          target instanceof HTMLTextAreaElement &&
          currentTarget.requestSubmit()
        }
        onSubmit={(event) => {
          event.preventDefault();
          onSubmit();
        }}
      >
        <Stack gap="sm">
          {props.children}
          <ProblemNotice problem={problem} />
          <Group justify="flex-end" gap="xs" mt="xs">
            <Button variant="default" disabled={pending} onClick={() => onDismiss()}>
              {dismiss}
            </Button>
            <Button
              key={confirm}
              type="submit"
              color={danger ? "red" : undefined}
              loading={pending}
              // With the key, this keeps a double click or a double Enter from confirming the step that it opens.
              onClick={(event) => event.detail > 1 && event.preventDefault()}
            >
              {confirm}
            </Button>
          </Group>
        </Stack>
      </form>
    </Dialog>
  );
}
