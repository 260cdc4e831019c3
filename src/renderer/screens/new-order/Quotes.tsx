import { Box, Button, Center, Text } from "@mantine/core";
import { RefreshCw } from "lucide-react";
import type { ReactNode } from "react";
import type { Comparison } from "../../../shared/quotes.ts";
import { ComparisonTable } from "../../components/ComparisonTable.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { Section } from "../../components/Section.tsx";
import classes from "./NewOrder.module.css";
import { chooseQuote, chosenQuote, compare, isCurrent, useDraft } from "./store.ts";
import { TRADE_FIELDS } from "./TradeForm.tsx";

function describeProgress({ quotes, declined, waitingFor }: Comparison): string {
  const asked = quotes.length + declined.length + waitingFor.length;
  if (waitingFor.length > 0) return `${asked - waitingFor.length} of ${asked} have answered`;
  if (quotes.length === 0) return "No connection quotes this trade";
  return `${quotes.length} of ${asked} quoted, ranked by all-in rate`;
}

export function Quotes({ onChosen }: { onChosen(): void }): ReactNode {
  const draft = useDraft();
  const { comparison, asking, problem } = draft;
  const current = isCurrent(draft);
  const actions = (
    <>
      <Text c="dimmed" size="xs" role="status">
        {current && comparison && describeProgress(comparison)}
      </Text>
      <Button
        size="xs"
        variant="default"
        leftSection={<RefreshCw size={13} />}
        loading={asking}
        onClick={compare}
      >
        {current ? "Refresh" : "Compare"}
      </Button>
    </>
  );
  return (
    <Section title="Quotes" actions={actions}>
      {comparison ? (
        <Box
          className={classes.quotes}
          inert={!current}
          onKeyDown={(event) => {
            if (event.key !== "Enter" || !chosenQuote(draft)) return;
            // Or the payout's form, which has the focus by then, would take this Enter as its own.
            event.preventDefault();
            onChosen();
          }}
        >
          <ComparisonTable
            comparison={comparison}
            chosenQuoteId={chosenQuote(draft)?.id}
            onChoose={chooseQuote}
          />
        </Box>
      ) : problem && !TRADE_FIELDS.includes(problem.field ?? "") ? (
        <ProblemNotice problem={problem} onRetry={compare} />
      ) : (
        <Center h={120} c="dimmed">
          {asking
            ? "Asking the connections…"
            : "Choose two assets and an amount, and every connection is asked."}
        </Center>
      )}
    </Section>
  );
}
