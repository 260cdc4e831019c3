import { Button, Group, SimpleGrid, Stack } from "@mantine/core";
import { upperFirst } from "@mantine/hooks";
import { QRCodeSVG } from "qrcode.react";
import { type ReactNode, useState } from "react";
import { assetFacts } from "../../../../shared/assets.ts";
import type { AtAccount } from "../../../../shared/back-office/address.ts";
import type { Wallet } from "../../../../shared/back-office/transfers.ts";
import { LIMITS } from "../../../../shared/limits.ts";
import { Address } from "../../../components/Address.tsx";
import { FactList } from "../../../components/FactList.tsx";
import { May } from "../../../components/May.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { Section } from "../../../components/Section.tsx";
import { call } from "../../../desk/call.ts";
import { useAction } from "../../../desk/use-action.ts";
import classes from "../../order/Order.module.css";
import { useNetworkChoice } from "./network-choice.tsx";

function Instructions({ wallet: { asset, address, memo } }: { wallet: Wallet }): ReactNode {
  const { unit, via, network } = assetFacts(asset);
  const memoName = network?.memoName ?? "memo";
  return (
    <Group align="flex-start" wrap="nowrap" gap="lg">
      {address.length <= LIMITS.addressCharacters && (
        <QRCodeSVG
          className={classes.qr}
          style={{ flex: "none" }}
          value={address}
          marginSize={3}
          title="QR code: address only"
        />
      )}
      <Stack gap="sm">
        <FactList
          facts={[
            ["Address", <Address key="address" value={address} />],
            [upperFirst(memoName), memo && <Address value={memo} label={memoName} />],
          ]}
        />
        <Notice tone="warning">
          Send only {unit}
          {via && `, and only on ${via}`}. Anything else can be lost.
          {memo && ` The QR code lacks the ${memoName}, which must be added by hand.`}
        </Notice>
      </Stack>
    </Group>
  );
}

export function DepositAddress({ account, onShown }: { account: AtAccount; onShown(): void }): ReactNode {
  const choice = useNetworkChoice(account.connection);
  const [shown, setShown] = useState<{ networkId: string; wallet: Wallet }>();
  const showing = useAction(async () => {
    const chosen = choice.chosen();
    setShown({ ...chosen, wallet: await call("transfers.depositAddress", { ...account, ...chosen }) });
    onShown();
  });
  return (
    <Section title="Deposit address" description="Where the customer sends coins to their account.">
      <Stack
        gap="sm"
        component="form"
        onSubmit={(event) => {
          event.preventDefault();
          void showing.run();
        }}
      >
        <SimpleGrid cols={{ base: 2, sm: 3 }} spacing="sm" maw={720}>
          {choice.fields(showing.errorAt)}
          <May call="transfers.depositAddress">
            <Button variant="default" w="fit-content" mt={21} loading={showing.pending} type="submit">
              Show the address
            </Button>
          </May>
        </SimpleGrid>
        <ProblemNotice problem={showing.problemOutside("coin", "networkId")} />
        {shown && shown.networkId === choice.network?.id && <Instructions wallet={shown.wallet} />}
      </Stack>
    </Section>
  );
}
