import { Group, Loader, Radio, Table, Text, Tooltip, VisuallyHidden } from "@mantine/core";
import { Ban, Check, TriangleAlert } from "lucide-react";
import { type ReactNode, useId, useState } from "react";
import { assetFacts } from "../../shared/assets.ts";
import { Decimal, formatAmount, toAmount } from "../../shared/money.ts";
import type { AmountLimits, Comparison, Fee, RankedQuote, Side } from "../../shared/quotes.ts";
import classes from "./ComparisonTable.module.css";
import { Money } from "./Money.tsx";
import { Tag } from "./Tag.tsx";
import { Countdown } from "./Time.tsx";

interface ComparisonTableProps {
  comparison: Comparison;
  chosenQuoteId?: string | undefined;
  /** Without it the table is a record: nothing to pick, and no time left to count. */
  onChoose?: ((quote: RankedQuote) => void) | undefined;
}

function describeLimits({ asset, minimum, maximum }: AmountLimits): string | null {
  const { unit } = assetFacts(asset);
  if (minimum && maximum) return `${formatAmount(minimum)} – ${formatAmount(maximum)} ${unit}`;
  if (minimum) return `From ${formatAmount(minimum)} ${unit}`;
  return maximum && `Up to ${formatAmount(maximum)} ${unit}`;
}

export function FeeList({ fees }: { fees: Fee[] }): ReactNode {
  return fees.map((fee) => (
    <div key={`${fee.label} ${fee.asset}`}>
      {fee.label}: <Money money={fee} network="none" />
    </div>
  ));
}

function listAmounts(fees: Fee[]): string {
  return [...Map.groupBy(fees, ({ asset }) => assetFacts(asset).unit)]
    .map(
      ([unit, group]) =>
        `${formatAmount(toAmount(Decimal.sum(...group.map(({ amount }) => amount))))} ${unit}`,
    )
    .join(" + ");
}

const RATE_DIGITS = 8;

/** A coin that is bought with a currency is priced in it: "59,864.97 EUR per BTC" reads as its inverse does not. */
function Rate({ quote: { send, receive } }: { quote: RankedQuote }): ReactNode {
  const isPurchase = assetFacts(send.asset).kind !== "crypto" && receive.amount !== "0";
  const [price, per] = isPurchase ? [send, receive] : [receive, send];
  return (
    <>
      {formatAmount(toAmount(new Decimal(price.amount).div(per.amount).toSignificantDigits(RATE_DIGITS)))}
      <div className={classes.detail}>
        {assetFacts(price.asset).unit} per {assetFacts(per.asset).unit}
      </div>
    </>
  );
}

/** Two lines however many fees there are, so that a quote never makes its row taller. */
function Fees({ fees }: { fees: Fee[] }): ReactNode {
  const costs = fees.filter(({ kind }) => kind !== "revenue_share");
  const shares = fees.filter(({ kind }) => kind === "revenue_share");
  return (
    <Tooltip label={<FeeList fees={fees} />} disabled={fees.length === 0} position="left">
      <div>
        <Text truncate>{listAmounts(costs) || "None stated"}</Text>
        <Text truncate size="xs" c="dimmed">
          {shares.length > 0 && `Desk's share ${listAmounts(shares)}`}
        </Text>
      </div>
    </Tooltip>
  );
}

function Standing({ quote, side }: { quote: RankedQuote; side: Side }): ReactNode {
  if (quote.farAheadPercent) {
    return (
      <>
        <Tag tone="warning" icon={TriangleAlert}>
          {quote.farAheadPercent}% ahead
        </Tag>
        <div className={classes.detail}>A mistake or a lure?</div>
      </>
    );
  }
  if (!quote.behindBest) return <Tag tone="good">Best</Tag>;
  const { percent, shortfall } = quote.behindBest;
  return (
    <>
      {percent}% worse
      <div className={classes.detail}>
        {formatAmount(shortfall.amount)} {assetFacts(shortfall.asset).unit}{" "}
        {side === "send" ? "less" : "more"}
      </div>
    </>
  );
}

interface QuoteRowProps extends Pick<ComparisonTableProps, "onChoose"> {
  quote: RankedQuote;
  side: Side;
  chosen: boolean;
  radioGroup: string;
}

function QuoteRow({ quote, side, chosen, radioGroup, onChoose }: QuoteRowProps): ReactNode {
  const remarkId = useId();
  const { unplaceable, delivery } = quote;
  const remark = unplaceable ?? (delivery.to === "account" ? delivery.text : null);
  const choose = unplaceable ? undefined : onChoose;
  const row = { mod: { chosen, choosable: Boolean(choose) }, onClick: () => choose?.(quote) };
  return (
    <>
      <Table.Tr {...row} className={classes.row} style={remark ? { borderBottom: 0 } : undefined}>
        <Table.Td>
          {onChoose ? (
            <Radio
              size="xs"
              name={radioGroup}
              aria-label={quote.connection}
              aria-describedby={remark ? remarkId : undefined}
              checked={chosen}
              disabled={!choose}
              onChange={() => onChoose(quote)}
            />
          ) : (
            chosen && <Check size={16} className={classes.mark} role="img" aria-label="Chosen" />
          )}
        </Table.Td>
        <Table.Td>
          <Text fw={500} truncate title={quote.connection}>
            {quote.connection}{" "}
            <span className={classes.detail}>{quote.rate === "fixed" ? "Fixed" : "Floating"}</span>
          </Text>
          <div className={classes.detail}>{quote.limits && describeLimits(quote.limits)}</div>
        </Table.Td>
        <Table.Td ta="right">
          <Money money={side === "send" ? quote.receive : quote.send} network="below" />
        </Table.Td>
        <Table.Td ta="right">
          <Standing quote={quote} side={side} />
        </Table.Td>
        <Table.Td ta="right">
          <Rate quote={quote} />
        </Table.Td>
        <Table.Td ta="right">
          <Fees fees={quote.fees} />
        </Table.Td>
        <Table.Td ta="right">
          {onChoose && <Countdown until={quote.expiresAt} ended="Expired" />}
          <div className={classes.detail}>{quote.firm ? "Firm" : "Indicative"}</div>
        </Table.Td>
      </Table.Tr>
      {remark && (
        <Table.Tr {...row} className={`${classes.row} ${classes.remark}`}>
          <Table.Td />
          <Table.Td id={remarkId} colSpan={6} className={classes.detail}>
            {unplaceable && <Tag>Price only</Tag>} {remark}
          </Table.Td>
        </Table.Tr>
      )}
    </>
  );
}

function RemarkRow({ connection, mark, text }: { connection: string; mark: ReactNode; text: string }) {
  return (
    <Table.Tr className={classes.row}>
      <Table.Td>
        <Group c="dimmed">{mark}</Group>
      </Table.Td>
      <Table.Td>
        <Text fw={500} truncate c="dimmed">
          {connection}
        </Text>
      </Table.Td>
      <Table.Td colSpan={5} c="dimmed">
        <Text lineClamp={2} title={text}>
          {text}
        </Text>
      </Table.Td>
    </Table.Tr>
  );
}

/** Quotes best first, then those still being asked, then those that declined. */
export function ComparisonTable({ comparison, chosenQuoteId, onChoose }: ComparisonTableProps): ReactNode {
  const { id, request, quotes, waitingFor, declined } = comparison;
  const radioGroup = useId();
  // A late quote must not push another under a click, so rows keep their places while they are pointed at.
  const [held, setHeld] = useState<{ id: string; connections: string[] } | null>(null);
  const places = held?.id === id ? held.connections : null;

  const rows = [
    ...quotes.map((quote) => ({
      connection: quote.connection,
      row: (
        <QuoteRow
          key={quote.id}
          quote={quote}
          side={request.side}
          chosen={quote.id === chosenQuoteId}
          radioGroup={radioGroup}
          onChoose={onChoose}
        />
      ),
    })),
    ...waitingFor.map((connection) => ({
      connection,
      row: (
        <RemarkRow
          key={connection}
          connection={connection}
          mark={onChoose && <Loader size={14} color="gray" />}
          text={onChoose ? "Asking…" : "Had not answered yet."}
        />
      ),
    })),
    ...declined.map(({ connection, message }) => ({
      connection,
      row: (
        <RemarkRow
          key={connection}
          connection={connection}
          mark={<Ban size={14} role="img" aria-label="Declined" />}
          text={message}
        />
      ),
    })),
  ];
  if (places) rows.sort((one, other) => places.indexOf(one.connection) - places.indexOf(other.connection));

  return (
    <Table className={classes.table} layout="fixed" miw={820} aria-label="Quotes" verticalSpacing={4}>
      <Table.Thead>
        <Table.Tr>
          <Table.Th w={36}>
            <VisuallyHidden>Choice</VisuallyHidden>
          </Table.Th>
          <Table.Th w="19%">Connection and limits</Table.Th>
          <Table.Th ta="right" w="17%">
            {request.side === "send" ? "Arrives" : "Leaves"}
          </Table.Th>
          <Table.Th ta="right" w="17%">
            Against the best
          </Table.Th>
          <Table.Th ta="right" w="13%">
            All-in rate
          </Table.Th>
          <Table.Th ta="right">Fees, already counted</Table.Th>
          <Table.Th ta="right" w={80}>
            {onChoose ? "Time left" : "Rate"}
          </Table.Th>
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody
        onPointerMove={() => places ?? setHeld({ id, connections: rows.map(({ connection }) => connection) })}
        onPointerLeave={() => setHeld(null)}
      >
        {rows.map(({ row }) => row)}
      </Table.Tbody>
    </Table>
  );
}
