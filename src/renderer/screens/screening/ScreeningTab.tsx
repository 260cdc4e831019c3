import { Anchor, Group, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Link } from "wouter";
import type { PartyScreening } from "../../../shared/hits.ts";
import { type Rating, RISK_FACTORS } from "../../../shared/risk.ts";
import { type LoadedList, NOT_SCREENED, staleWarning } from "../../../shared/screening.ts";
import { FactList } from "../../components/FactList.tsx";
import { Loading } from "../../components/Loading.tsx";
import { Notice } from "../../components/Notice.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { Section } from "../../components/Section.tsx";
import { Age, Day } from "../../components/Time.tsx";
import { useFromNow } from "../../desk/now.ts";
import { useRowKeys } from "../../desk/use-row-keys.ts";
import { KindIcon, PartyLink } from "../customers/PartyLink.tsx";
import type { TabProps } from "../customers/tabs.ts";
import { HitCard } from "./HitCard.tsx";
import { BlockedNotice, blocks, RiskTag, StatusTag } from "./status.tsx";

function PartyRow({
  party,
  status,
  screenedAt,
  hits,
  nextHitId,
}: PartyScreening & { nextHitId?: number }): ReactNode {
  return (
    <Stack gap="xs" role="group" aria-label={party.name}>
      <Group gap="xs">
        <KindIcon kind={party.kind} />
        <PartyLink party={party} />
        <Text c="dimmed" flex={1}>
          {party.hint}
        </Text>
        {screenedAt && status === "clear" && (
          <Text c="dimmed">
            Screened <Age since={screenedAt} />
          </Text>
        )}
        <StatusTag status={status} />
      </Group>
      {hits.map((hit) => (
        <HitCard key={hit.id} hit={hit} hasKeys={hit.id === nextHitId} />
      ))}
    </Stack>
  );
}

function ListWarning({ lists }: { lists: LoadedList[] }): ReactNode {
  const stale = useFromNow((nowMs) => lists.flatMap((list) => staleWarning(list, nowMs) ?? []).join(" "));
  const warning = lists.length === 0 ? NOT_SCREENED : stale;
  return warning && <Notice tone="warning">{warning}</Notice>;
}

function Risk({ rating, reviewOn }: { rating: Rating; reviewOn: string | null }): ReactNode {
  const { level, reviewDays, fired } = rating;
  const rules = fired.map((rule) => (
    <div key={`${rule.factor} ${rule.text}`}>
      {RISK_FACTORS[rule.factor]} ({rule.level}). {rule.text}
    </div>
  ));
  return (
    <Section
      title="Risk"
      actions={
        <Anchor component={Link} href="/settings/risk">
          Risk rules
        </Anchor>
      }
    >
      <FactList
        facts={[
          ["Rating", <RiskTag key="level" level={level} />],
          ["Rules that fired", rules.length > 0 ? rules : "None"],
          ["Next review", reviewOn ? <Day key="day" on={reviewOn} /> : `${reviewDays} days after approval`],
        ]}
      />
    </Section>
  );
}

export default function ScreeningTab({ screening: { data, problem, reload } }: TabProps): ReactNode {
  useRowKeys();
  const notice = (
    <ProblemNotice title="The screening could not be loaded" problem={problem} onRetry={reload} />
  );
  if (!data) return problem ? notice : <Loading label="Loading the screening" />;
  const { parties, lists } = data;
  const blockedFirst = parties.toSorted(
    (one, other) => Number(blocks(other.status)) - Number(blocks(one.status)),
  );
  const nextHit = blockedFirst.flatMap(({ hits }) => hits).find(({ state }) => state === "open");
  return (
    <Stack gap="xl">
      <Section
        title="Sanctions screening"
        description={lists.length > 0 && `Against: ${lists.map(({ title }) => title).join(", ")}.`}
        actions={
          <Anchor component={Link} href="/settings/screening">
            Lists
          </Anchor>
        }
      >
        <Stack gap="sm">
          {notice}
          <ListWarning lists={lists} />
          <BlockedNotice screening={data} />
          {blockedFirst.map((each) => (
            <PartyRow key={each.party.id} {...each} nextHitId={nextHit?.id} />
          ))}
        </Stack>
      </Section>
      {data.rating && <Risk rating={data.rating} reviewOn={data.reviewOn} />}
    </Stack>
  );
}
