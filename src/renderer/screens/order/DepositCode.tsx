import { SegmentedControl, Skeleton, Stack, Text } from "@mantine/core";
import { QRCodeSVG } from "qrcode.react";
import { type ReactNode, useState } from "react";
import type { Order } from "../../../shared/orders.ts";
import { sepaTransferCode } from "../../../shared/sepa-code.ts";
import { useCall } from "../../desk/use-call.ts";
import { useMay } from "../../desk/use-may.ts";
import classes from "./Order.module.css";

/** Past this, a code is too dense to scan at the size it is drawn. */
const MOST_CODE_CHARACTERS = 500;

function ownCode(order: Order): { value: string | null; content: string } {
  const { address, memo, url, bank } = order.deposit;
  if (bank) return { value: sepaTransferCode(order.send, address, bank), content: "Scan in a banking app" };
  if (url) return { value: url, content: "Payment link" };
  return { value: address, content: memo ? "Address only: add the memo" : "Address only" };
}

function OwnCode({ order }: { order: Order }): ReactNode {
  const { value, content } = ownCode(order);
  if (!value || value.length > MOST_CODE_CHARACTERS) return null;
  return (
    <>
      <QRCodeSVG
        className={classes.qr}
        value={value}
        level="M"
        boostLevel={false}
        marginSize={3}
        title={`QR code: ${content}`}
      />
      <Text size="xs" c="dimmed">
        {content}
      </Text>
    </>
  );
}

/** The provider's QR codes where it makes them, and otherwise one of our own. */
export function DepositCode({ order }: { order: Order }): ReactNode {
  const { data, loading } = useCall(
    "orders.qrCodes",
    { id: order.id },
    { enabled: useMay("orders.qrCodes") },
  );
  const [chosenTitle, setChosenTitle] = useState<string>();
  const codes = data?.codes ?? [];
  const code =
    codes.find(({ title }) => title === chosenTitle) ?? codes.find(({ preferred }) => preferred) ?? codes[0];
  return (
    <Stack gap={6} align="center" flex="none">
      {code ? (
        <>
          <img className={classes.qr} src={code.image} alt={`QR code: ${code.title}`} />
          <SegmentedControl
            size="xs"
            aria-label="What the QR code holds"
            data={[...new Set(codes.map(({ title }) => title))]}
            value={code.title}
            onChange={setChosenTitle}
          />
        </>
      ) : loading ? (
        <Skeleton w={156} h={156} mb={24} />
      ) : (
        <OwnCode order={order} />
      )}
    </Stack>
  );
}
