import { notifications } from "@mantine/notifications";
import { Printer } from "lucide-react";
import type { ReactNode } from "react";
import { toProblem } from "../../../shared/errors.ts";
import { TaskButton } from "../../components/TaskButton.tsx";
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
    <TaskButton icon={Printer} shortcut="s" loading={print.pending} onPress={print.run}>
      Receipt
    </TaskButton>
  );
}
