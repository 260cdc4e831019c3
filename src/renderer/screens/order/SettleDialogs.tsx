import { PasswordInput, Text, Textarea, TextInput } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import type { ReactNode } from "react";
import { FormDialog } from "../../components/FormDialog.tsx";
import { call } from "../../desk/call.ts";
import { useProvider } from "../../desk/providers.ts";
import { useAction } from "../../desk/use-action.ts";
import type { DialogProps } from "./ActionDialogs.tsx";

export function AttachDialog({ detail: { order, salvaged }, onClose }: DialogProps): ReactNode {
  const usesTokens = useProvider(order.provider)?.usesOrderTokens ?? false;
  const [providerOrderId, setProviderOrderId] = useInputState(salvaged?.providerOrderId ?? "");
  const [token, setToken] = useInputState("");
  const attach = useAction(() =>
    call("orders.attach", { id: order.id, providerOrderId, token: token || undefined }).then(onClose),
  );
  return (
    <FormDialog
      title="Attach the provider's order"
      confirm="Attach"
      pending={attach.pending}
      problem={attach.problemOutside("providerOrderId", ...(usesTokens ? ["token"] : []))}
      onSubmit={attach.run}
      onClose={onClose}
    >
      <Text>
        Bureau reads the order at {order.connection}, checks that it is this one, and follows it. Nothing is
        placed again.
      </Text>
      <TextInput
        label="The provider's order id"
        description={salvaged?.providerOrderId && "Filled in from the reply that could not be read in full."}
        required
        data-autofocus
        autoComplete="off"
        value={providerOrderId}
        onChange={setProviderOrderId}
        error={attach.errorAt("providerOrderId")}
      />
      {usesTokens && (
        <PasswordInput
          label="Order token"
          description={
            salvaged?.hasToken && "Leave this empty to use the token that was saved from the reply."
          }
          required={!salvaged?.hasToken}
          autoComplete="off"
          value={token}
          onChange={setToken}
          error={attach.errorAt("token")}
        />
      )}
    </FormDialog>
  );
}

interface EndingProps extends DialogProps {
  name: "orders.markNotPlaced" | "orders.close";
  title: string;
  confirm: string;
  question: string;
  children: ReactNode;
}

/** Ends an order on a person's word, which is kept with it. */
function Ending({ detail, name, question, children, ...dialog }: EndingProps): ReactNode {
  const [note, setNote] = useInputState("");
  const end = useAction(() => call(name, { id: detail.order.id, note }).then(dialog.onClose));
  return (
    <FormDialog
      {...dialog}
      danger
      pending={end.pending}
      problem={end.problemOutside("note")}
      onSubmit={end.run}
    >
      <Text>{children}</Text>
      <Textarea
        label={question}
        required
        rows={3}
        data-autofocus
        value={note}
        onChange={setNote}
        error={end.errorAt("note")}
      />
    </FormDialog>
  );
}

export function NotPlacedDialog(props: DialogProps): ReactNode {
  return (
    <Ending
      {...props}
      name="orders.markNotPlaced"
      title="Mark as never placed?"
      confirm="Mark as never placed"
      question="How did you make sure?"
    >
      Do this only when {props.detail.order.connection} has no such order. If it has, nobody will be following
      it, and placing it again will make two.
    </Ending>
  );
}

export function CloseDialog(props: DialogProps): ReactNode {
  return (
    <Ending
      {...props}
      name="orders.close"
      title="Close this order?"
      confirm="Close order"
      question="What was agreed?"
    >
      Close it once the changed address is settled with {props.detail.order.connection}. If it is unpaid, it
      ends here. If it was paid, Bureau goes on following it. Nothing is asked of the provider.
    </Ending>
  );
}
