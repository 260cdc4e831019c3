import { Button, Group, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { type LoadedList, NOT_SCREENED, staleWarning } from "../../../shared/screening.ts";
import { FactList } from "../../components/FactList.tsx";
import { FormDialog } from "../../components/FormDialog.tsx";
import { Loading } from "../../components/Loading.tsx";
import { May } from "../../components/May.tsx";
import { Notice } from "../../components/Notice.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { Section } from "../../components/Section.tsx";
import { Day, Time } from "../../components/Time.tsx";
import { call } from "../../desk/call.ts";
import { useFromNow } from "../../desk/now.ts";
import { useAction } from "../../desk/use-action.ts";
import { useCall } from "../../desk/use-call.ts";
import { useMay } from "../../desk/use-may.ts";
import { ListLoader } from "./ListLoader.tsx";

function counted(count: number, one: string, many: string): string {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

function RemoveDialog({ list, onClose }: { list: LoadedList; onClose(): void }): ReactNode {
  const removing = useAction(() => call("lists.remove", { list: list.list }).then(onClose));
  return (
    <FormDialog
      danger
      title={`Remove ${list.title}?`}
      confirm="Remove"
      dismiss="Keep it"
      pending={removing.pending}
      problem={removing.problem}
      onSubmit={removing.run}
      onClose={onClose}
    >
      <Text>
        Names and addresses are no longer screened against it. Its open and dismissed hits lapse, and
        confirmed ones stay. The audit log records the removal.
      </Text>
    </FormDialog>
  );
}

function List({ list }: { list: LoadedList }): ReactNode {
  const [isRemoving, setRemoving] = useState(false);
  const stale = useFromNow((nowMs) => staleWarning(list, nowMs) ?? "");
  const size = `${counted(list.entries, "entry", "entries")}, ${counted(list.coinAddresses, "coin address", "coin addresses")}`;
  return (
    <Stack gap={4} role="group" aria-label={list.title}>
      <Group justify="space-between">
        <Text fw={600}>{list.title}</Text>
        <May call="lists.remove">
          <Button size="xs" variant="default" onClick={() => setRemoving(true)}>
            Remove
          </Button>
        </May>
      </Group>
      {isRemoving && <RemoveDialog list={list} onClose={() => setRemoving(false)} />}
      <FactList
        facts={[
          [
            "Published",
            list.isPublishersDate ? (
              <Day key="day" on={list.date} />
            ) : (
              "Not stated, so the day of loading counts"
            ),
          ],
          ["Size", size],
          ["Files", list.files.join(", ") || null],
          [
            "Loaded",
            <span key="loaded">
              <Time at={list.loadedAt} />, by {list.loadedBy}
            </span>,
          ],
        ]}
      />
      {[stale, ...list.warnings].filter(Boolean).map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
    </Stack>
  );
}

export function ListSettings(): ReactNode {
  const { data, problem, loading, reload } = useCall("lists.show", {}, { refreshOn: ["lists.changed"] });
  const saved = useCall("lists.urls", {}, { enabled: useMay("lists.download") });
  const queue = useCall("screening.open", {}, { refreshOn: ["lists.changed", "screening.changed"] });
  const waiting = data?.lists.length ? (queue.data?.waiting ?? 0) : 0;
  const openHits = queue.data?.total ?? 0;
  const retry = () => {
    for (const each of [reload, saved.reload, queue.reload]) each();
  };
  const toQueue = (
    <Button component={Link} href="/customers" size="xs" variant="default">
      Open the queue
    </Button>
  );
  return (
    <Stack gap="xl">
      <Section
        title="Sanctions lists"
        description="Customers, their directors and owners, and the addresses of orders are checked against these, on this computer."
      >
        <Stack gap="md">
          {loading && <Loading label="Loading the lists" />}
          <ProblemNotice
            title="The lists could not be loaded"
            problem={problem ?? saved.problem}
            onRetry={retry}
          />
          {data?.lists.length === 0 && <Notice tone="warning">{NOT_SCREENED}</Notice>}
          {openHits > 0 && (
            <Notice tone="warning" actions={toQueue}>
              {counted(openHits, "hit waits", "hits wait")} for a decision.
            </Notice>
          )}
          {data?.lists.map((list) => (
            <List key={list.list} list={list} />
          ))}
          {waiting > 0 && (
            <Notice>{counted(waiting, "party is", "parties are")} waiting to be screened.</Notice>
          )}
        </Stack>
      </Section>
      {saved.data && <ListLoader savedUrls={saved.data.urls} />}
    </Stack>
  );
}
