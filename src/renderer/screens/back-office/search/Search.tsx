import { Button, Checkbox, CloseButton, Group, Text } from "@mantine/core";
import { Search as SearchIcon, SearchX } from "lucide-react";
import type { ReactNode } from "react";
import type { PanelResult } from "../../../../shared/back-office/panel.ts";
import {
  type Findings,
  TRANSACTION_KINDS,
  transactionKindSchema,
} from "../../../../shared/back-office/search.ts";
import { CustomerPicker } from "../../../components/CustomerPicker.tsx";
import { DayInput } from "../../../components/DayInput.tsx";
import { Empty } from "../../../components/Empty.tsx";
import { JobBar } from "../../../components/JobBar.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { PanelProblem } from "../../../components/Panel.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { Age, Day } from "../../../components/Time.tsx";
import { call } from "../../../desk/call.ts";
import { useJob } from "../../../desk/use-job.ts";
import classes from "../LongList.module.css";
import { ProviderAssetPicker } from "../ProviderAssetPicker.tsx";
import type { DeskTabProps } from "../tabs.ts";
import { Results } from "./Results.tsx";
import { type Question, useSearch, usualQuestion } from "./store.ts";

const FIELDS = ["kinds", "firstDay", "lastDay", "customerId"];

function Shortfall({
  result: { problem, rawReply },
  onRetry,
}: {
  result: PanelResult<Findings>;
  onRetry(): void;
}): ReactNode {
  if (!problem) return null;
  if (problem.code === "cancelled") {
    return <Notice tone="warning">The search was stopped, so this list is not complete.</Notice>;
  }
  const message = `${problem.message} This list is not complete.`;
  return <PanelProblem problem={{ ...problem, message }} rawReply={rawReply} onRetry={onRetry} />;
}

function Outcome({ findings }: { findings: Findings | undefined }): ReactNode {
  if (!findings) {
    return (
      <Empty icon={SearchIcon} title="Search the provider's own records">
        They hold every customer's trades, swaps, dividends, rewards and fees, also those that did not go
        through Bureau.
      </Empty>
    );
  }
  if (findings.transactions.length > 0) return <Results transactions={findings.transactions} />;
  return (
    findings.isComplete && (
      <Empty icon={SearchX} title="Nothing was found">
        Try a longer period, or fewer filters.
      </Empty>
    )
  );
}

export default function Search({ connection }: DeskTabProps): ReactNode {
  const question = useSearch((store) => store.question) ?? usualQuestion();
  const last = useSearch((store) => (store.last?.connection === connection ? store.last : null));
  const change = (part: Partial<Question>) => useSearch.setState({ question: { ...question, ...part } });
  const job = useJob(async (jobId) => {
    useSearch.setState({ last: null });
    const result = await call("backOffice.search", { ...question, connection, jobId });
    useSearch.setState({ last: { connection, question, result } });
  });
  const day = (field: "firstDay" | "lastDay", label: string) => (
    <DayInput
      w={150}
      label={label}
      value={question[field]}
      error={job.errorAt(field)}
      onChange={({ currentTarget }) => change({ [field]: currentTarget.value.trim() })}
    />
  );
  const read = last?.result.read;
  return (
    <>
      <form
        noValidate
        className={classes.bar}
        onSubmit={(event) => {
          event.preventDefault();
          void job.run();
        }}
      >
        <Group gap="sm" align="flex-start">
          {day("firstDay", "First day (UTC)")}
          {day("lastDay", "Last day (UTC)")}
          <CustomerPicker
            placeholder="All customers"
            value={question.customerId}
            error={job.errorAt("customerId")}
            onChange={(customerId) => change({ customerId })}
          />
          <Group gap={4} align="flex-end">
            <ProviderAssetPicker
              connection={connection}
              label="Asset"
              value={question.asset}
              onChange={(asset) => change({ asset })}
            />
            {question.asset && (
              <CloseButton mb={4} aria-label="Search all assets" onClick={() => change({ asset: null })} />
            )}
          </Group>
        </Group>
        <Group gap="lg">
          <Checkbox.Group
            aria-label="What to look for"
            value={question.kinds}
            error={job.errorAt("kinds")}
            onChange={(kinds) => change({ kinds })}
          >
            <Group gap="md">
              {transactionKindSchema.options.map((kind) => (
                <Checkbox key={kind} value={kind} label={TRANSACTION_KINDS[kind]} />
              ))}
            </Group>
          </Checkbox.Group>
          <Button type="submit" size="xs" loading={job.pending}>
            Search
          </Button>
          <Text size="xs" c="dimmed" ml="auto" role="status">
            {read && (
              <>
                {read.value.transactions.length.toLocaleString("en")} found from{" "}
                <Day on={last.question.firstDay} /> to <Day on={last.question.lastDay} /> · Read{" "}
                <Age since={read.at} />
              </>
            )}
          </Text>
        </Group>
        <JobBar job={job} />
        <ProblemNotice problem={job.problemOutside(...FIELDS)} />
        {last && <Shortfall result={last.result} onRetry={job.run} />}
      </form>
      {!job.pending && <Outcome findings={read?.value} />}
    </>
  );
}
