import type { ComponentType, ReactNode } from "react";
import type { OrderAction } from "../../../shared/orders.ts";
import { TaskButton } from "../../components/TaskButton.tsx";
import { useIsBundle } from "../../desk/workspace.ts";
import {
  CancelDialog,
  CompleteDialog,
  type DialogProps,
  ExchangeDialog,
  FundDialog,
  RestoreDialog,
  SubscribeDialog,
} from "./ActionDialogs.tsx";
import { RefundDialog } from "./RefundDialog.tsx";
import { AttachDialog, CloseDialog, NotPlacedDialog } from "./SettleDialogs.tsx";

export type DialogName = OrderAction | "attach" | "markNotPlaced" | "close";

/** All that a person can do to an order. Nothing is done without its dialog. */
export const DIALOGS: Readonly<
  Record<DialogName, { label: string; shortcut?: string; View: ComponentType<DialogProps> }>
> = {
  cancel: { label: "Cancel order", shortcut: "x", View: CancelDialog },
  restore: { label: "Restore order", shortcut: "u", View: RestoreDialog },
  exchange: { label: "Exchange", shortcut: "e", View: ExchangeDialog },
  refund: { label: "Refund", shortcut: "f", View: RefundDialog },
  subscribe: { label: "E-mail updates", View: SubscribeDialog },
  fund: { label: "Send test transfer", View: FundDialog },
  complete: { label: "Complete as a test", View: CompleteDialog },
  attach: { label: "Attach the provider's order", shortcut: "t", View: AttachDialog },
  markNotPlaced: { label: "Mark as never placed", shortcut: "w", View: NotPlacedDialog },
  close: { label: "Close order", View: CloseDialog },
};

interface DialogButtonsProps {
  names: readonly DialogName[];
  onOpen(name: DialogName): void;
}

export function DialogButtons({ names, onOpen }: DialogButtonsProps): ReactNode {
  if (useIsBundle()) return null;
  return names.map((name) => (
    <TaskButton key={name} needs="orders.act" shortcut={DIALOGS[name].shortcut} onPress={() => onOpen(name)}>
      {DIALOGS[name].label}
    </TaskButton>
  ));
}
