import { Button } from "@mantine/core";
import type { ComponentType, ReactNode } from "react";
import type { OrderAction } from "../../../shared/orders.ts";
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
export const DIALOGS: Readonly<Record<DialogName, { label: string; View: ComponentType<DialogProps> }>> = {
  cancel: { label: "Cancel order", View: CancelDialog },
  restore: { label: "Restore order", View: RestoreDialog },
  exchange: { label: "Exchange", View: ExchangeDialog },
  refund: { label: "Refund", View: RefundDialog },
  subscribe: { label: "E-mail updates", View: SubscribeDialog },
  fund: { label: "Sandbox transfer", View: FundDialog },
  complete: { label: "Sandbox completion", View: CompleteDialog },
  attach: { label: "Attach the provider's order", View: AttachDialog },
  markNotPlaced: { label: "Mark as never placed", View: NotPlacedDialog },
  close: { label: "Close order", View: CloseDialog },
};

interface DialogButtonsProps {
  names: readonly DialogName[];
  onOpen(name: DialogName): void;
}

export function DialogButtons({ names, onOpen }: DialogButtonsProps): ReactNode {
  if (useIsBundle()) return null;
  return names.map((name) => (
    <Button key={name} size="xs" variant="default" onClick={() => onOpen(name)}>
      {DIALOGS[name].label}
    </Button>
  ));
}
