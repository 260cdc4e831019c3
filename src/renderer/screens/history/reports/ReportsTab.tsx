import { Group, SegmentedControl, Text } from "@mantine/core";
import { ChartColumn, Printer, RotateCw } from "lucide-react";
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from "react";
import type { Asset } from "../../../../shared/assets.ts";
import { describePeriod, type Period } from "../../../../shared/period.ts";
import type { PeriodReport } from "../../../../shared/period-report.ts";
import { describeScope } from "../../../../shared/period-tables.ts";
import { MINUTE_MS, toInstant } from "../../../../shared/time.ts";
import { Empty } from "../../../components/Empty.tsx";
import { JobBar } from "../../../components/JobBar.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { TaskButton } from "../../../components/TaskButton.tsx";
import { Age } from "../../../components/Time.tsx";
import { call } from "../../../desk/call.ts";
import { saveFile } from "../../../desk/files.ts";
import { useJob } from "../../../desk/use-job.ts";
import { useKeys } from "../../../desk/use-keys.ts";
import classes from "../History.module.css";
import { PeriodFields } from "../PeriodFields.tsx";
import { useHistory } from "../store.ts";
import { ReportFigure } from "./ReportFigure.tsx";
import { TOPICS } from "./topics.ts";

/** A report of more orders takes long enough to be kept for a while. */
const QUICKLY_ADDED_ORDERS = 20_000;
const FRESH_FOR_MS = 5 * MINUTE_MS;

function Topics({ report }: { report: PeriodReport }): ReactNode {
  const topic = useHistory((history) => history.reportTopic);
  const [asset, setAsset] = useState<Asset>();
  const choose = (reportTopic: string) => useHistory.setState({ reportTopic });
  useKeys(
    Object.fromEntries(
      Object.keys(TOPICS).map((name, at) => [at + 1, { does: name, run: () => choose(name) }]),
    ),
  );
  return (
    <>
      <div>
        <SegmentedControl
          size="xs"
          aria-label="Report"
          data={Object.keys(TOPICS)}
          value={topic}
          onChange={choose}
        />
      </div>
      {TOPICS[topic]?.map((figure) => (
        <ReportFigure
          key={figure.table.name}
          figure={figure}
          report={report}
          wantedAsset={asset}
          onAsset={setAsset}
        />
      ))}
    </>
  );
}

/** It is drawn anew for each period, and takes its unfinished work with it. */
function Report({ period }: { period: Period }): ReactNode {
  const last = useHistory((history) => history.report);
  const made = last && describePeriod(last.figures.period) === describePeriod(period) ? last : null;
  const job = useJob(async (jobId) => {
    const figures = await call("history.report", { ...period, jobId });
    if (useHistory.getState().reportPeriod === period)
      useHistory.setState({ report: { figures, madeAt: toInstant(Date.now()) } });
  });
  const start = useEffectEvent(() => {
    const isKept =
      made &&
      made.figures.orders > QUICKLY_ADDED_ORDERS &&
      Date.now() - Date.parse(made.madeAt) < FRESH_FOR_MS;
    if (!isKept) void job.run();
    return job.cancel;
  });
  useEffect(() => start(), []);

  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be in reach of the keyboard
    <section className={classes.report} aria-label="Report" aria-busy={job.pending} tabIndex={0}>
      {job.pending ? (
        <JobBar job={job} />
      ) : job.problem && !made ? null : (
        <Group justify="space-between" wrap="nowrap" mb={-12}>
          <Text c="dimmed">
            {made ? (
              <>
                {describeScope(made.figures)} Added up <Age since={made.madeAt} />.
              </>
            ) : (
              "The report was stopped."
            )}
          </Text>
          <TaskButton
            icon={RotateCw}
            shortcut="r"
            flex="none"
            variant="subtle"
            color="gray"
            onPress={job.run}
          >
            Add up again
          </TaskButton>
        </Group>
      )}
      <ProblemNotice problem={job.problem} onRetry={job.problem?.field ? undefined : job.run} />
      {made?.figures.orders === 0 ? (
        <Empty icon={ChartColumn} title="No orders in this period">
          An order belongs to the day on which it was created.
        </Empty>
      ) : (
        made && <Topics report={made.figures} />
      )}
    </section>
  );
}

export default function ReportsTab(): ReactNode {
  const period = useHistory((history) => history.reportPeriod);
  const print = useJob(async (jobId) => saveFile(await call("history.printReport", { ...period, jobId })));
  const form = useRef<HTMLElement>(null);
  useKeys({ f: { does: "Choose the period", run: () => form.current?.querySelector("input")?.focus() } });
  function changePeriod(reportPeriod: Period): void {
    if (describePeriod(reportPeriod) !== describePeriod(period)) useHistory.setState({ reportPeriod });
  }
  return (
    <>
      <search ref={form} className={`${classes.toolbar} ${classes.fields}`}>
        <PeriodFields period={period} onChange={changePeriod} />
        <TaskButton
          icon={Printer}
          shortcut="p"
          ml="auto"
          mt="auto"
          loading={print.pending}
          onPress={print.run}
        >
          Print to PDF
        </TaskButton>
      </search>
      <div className={classes.notices}>
        <JobBar job={print} />
        <ProblemNotice problem={print.problem} />
      </div>
      <Report key={describePeriod(period)} period={period} />
    </>
  );
}
