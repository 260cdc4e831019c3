import { Box, Group, Paper, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { assetFacts, describeAsset } from "../../../shared/assets.ts";
import { type BankDetails, invitesPayment, type Order } from "../../../shared/orders.ts";
import { Address } from "../../components/Address.tsx";
import { CopyButton } from "../../components/CopyButton.tsx";
import { ExternalLink } from "../../components/ExternalLink.tsx";
import { detailFacts, type Fact, FactList } from "../../components/FactList.tsx";
import { Money } from "../../components/Money.tsx";
import { Notice } from "../../components/Notice.tsx";
import { Countdown, Time } from "../../components/Time.tsx";
import { useFromNow } from "../../desk/now.ts";
import { useIsPractice } from "../../desk/workspace.ts";
import { DepositCode } from "./DepositCode.tsx";
import { useJumpKey } from "./keys.ts";

function bankFacts(account: string | null, { holder, bankName, bic, reference, more }: BankDetails): Fact[] {
  return [
    ["Holder", holder && <Address value={holder} label="account holder" />],
    ["Account", account && <Address value={account} label="account number" />],
    ["BIC", bic && <Address value={bic} label="BIC" />],
    [
      "Reference",
      <>
        {reference && <Address value={reference} label="transfer reference" />}
        <Text c="yellow">
          {reference
            ? "The transfer must carry exactly this text."
            : "The provider gave none. Ask for it before paying, or the transfer may not be matched."}
        </Text>
      </>,
    ],
    ["Bank", bankName],
    ...detailFacts(more),
  ];
}

function addressFacts({ send, deposit: { address, memo } }: Order): Fact[] {
  const { kind, via, network } = assetFacts(send.asset);
  return [
    [kind === "crypto" ? "Network" : "Pay by", via && <b>{via}</b>],
    [
      kind === "crypto" ? "Address" : "Pay to",
      address && <Address value={address} label="deposit address" />,
    ],
    [
      "Memo",
      memo && (
        <>
          <Address value={memo} label="deposit memo" />
          <Text c="yellow">
            Without this {network?.memoName ?? "memo"}, the provider cannot tell whose deposit it is.
          </Text>
        </>
      ),
    ],
  ];
}

function wording({ kind, send, deposit }: Order): { title: string; advice: string } {
  if (kind === "payment")
    return {
      title: "Hand the link to the payer",
      advice: "The payer opens it, and pays on the provider's page.",
    };
  if (deposit.bank)
    return { title: "Pay by bank transfer", advice: "Transfer exactly this amount, in one payment." };
  if (deposit.address === null)
    return { title: "Pay on the provider's page", advice: "Open the link, or hand it to whoever pays." };
  const advice = `Send only ${describeAsset(send.asset)}, in one payment. Anything else may be lost.`;
  return { title: "Pay the deposit", advice };
}

function Instructions({ order }: { order: Order }): ReactNode {
  const isPractice = useIsPractice();
  const { send, deposit } = order;
  const { address, bank, url, deadline } = deposit;
  const part = useJumpKey("y", "Go to the deposit's copy buttons");
  const { title, advice } = wording(order);
  return (
    <Paper ref={part} withBorder radius="md" p="md" component="section" aria-label="Deposit instructions">
      <Group align="flex-start" wrap="nowrap" gap="lg">
        <Box flex={1} miw={0}>
          <Title order={2} size="h3">
            {title}
          </Title>
          <Text c="dimmed" mb="sm">
            {isPractice ? "This is practice: send nothing real. Pay with the practice controls." : advice}
          </Text>
          <FactList
            labelWidth={bank ? 120 : 76}
            facts={[
              [
                "Amount",
                <Group key="amount" gap={4}>
                  <Money money={send} network="none" />
                  <CopyButton value={send.amount} label="amount" />
                </Group>,
              ],
              ...(bank ? bankFacts(address, bank) : addressFacts(order)),
              [
                "Link",
                url && (
                  <>
                    <Address value={url} label="payment link" />
                    <ExternalLink url={url}>Open the payment page</ExternalLink>
                  </>
                ),
              ],
              [
                "Deadline",
                deadline && (
                  <>
                    <b>
                      <Countdown until={deadline} />
                    </b>{" "}
                    left{" "}
                    <Text span c="dimmed">
                      · <Time at={deadline} />
                    </Text>
                  </>
                ),
              ],
            ]}
          />
        </Box>
        <DepositCode key={send.amount} order={order} />
      </Group>
    </Paper>
  );
}

export function Deposit({ order }: { order: Order }): ReactNode {
  const { address, url, deadline } = order.deposit;
  const overdue = useFromNow((nowMs) => deadline !== null && Date.parse(deadline) <= nowMs);
  if (order.status !== "awaiting_deposit") return null;
  if (url === null && order.kind === "payment") {
    return (
      <Notice title="There is no link for the payer">
        {order.connection} has the payment, but has not given its link. Bureau shows it here if it comes. A
        payment that nobody pays expires by itself.
      </Notice>
    );
  }
  if (address === null && url === null) {
    return (
      <Notice title="Waiting for a deposit address">
        {order.connection} has taken the order but has not said where to pay. Bureau keeps asking, and shows
        the address here as soon as it comes.
      </Notice>
    );
  }
  if (!invitesPayment(order)) {
    return (
      <Notice tone="neutral" title="Do not pay yet">
        The deposit instructions are hidden while the warning above stands.
      </Notice>
    );
  }
  if (overdue) {
    return (
      <Notice tone="warning" title="The deadline has passed">
        Do not pay now. If a deposit is already on its way, Bureau will show it when it arrives.
      </Notice>
    );
  }
  return <Instructions order={order} />;
}
