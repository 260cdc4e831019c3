import { Button } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { Printer } from "lucide-react";
import type { ReactNode } from "react";
import { toProblem } from "../../../shared/errors.ts";
import { call } from "../../desk/call.ts";
import { saveFile } from "../../desk/files.ts";
import { useAction } from "../../desk/use-action.ts";

export function ReceiptButton({ orderId }: { orderId: string }): ReactNode {
  const print = useAction(async () => {
    try {
      await saveFile(await call("history.printReceipt", { id: orderId }));
    } catch (error) {
      notifications.show({
        color: "red",
        title: "The receipt was not printed",
        message: toProblem(error).message,
      });
    }
  });
  return (
    <Button
      size="xs"
      variant="default"
      leftSection={<Printer size={14} />}
      loading={print.pending}
      onClick={() => print.run()}
    >
      Receipt
    </Button>
  );
}
