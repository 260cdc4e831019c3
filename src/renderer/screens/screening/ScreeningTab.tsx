import { Anchor, Group, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { RISK_LEVELS } from "../../../shared/customers/choices.ts";
import type { PartyScreening } from "../../../shared/hits.ts";
import { type Rating, RISK_FACTORS } from "../../../shared/risk.ts";
import { type LoadedList, NOT_SCREENED, staleWarning } from "../../../shared/screening.ts";
import { FactList } from "../../components/FactList.tsx";
import { Loading } from "../../components/Loading.tsx";
import { Notice } from "../../components/Notice.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { Section } from "../../components/Section.tsx";
import { Tag } from "../../components/Tag.tsx";
import { Age, Day } from "../../components/Time.tsx";
import { useFromNow } from "../../desk/now.ts";
import { useCall } from "../../desk/use-call.ts";
import type { Tone } from "../../theme.ts";
import { KindIcon, PartyLink } from "../customers/PartyLink.tsx";
import type { TabProps } from "../customers/tabs.ts";
import { HitCard } from "./HitCard.tsx";

const STATUSES: Record<PartyScreening["status"], [Tone, string]> = {
  confirmed: ["danger", "Confirmed hit"],
  open: ["warning", "Hit to review"],
  not_screened: ["warning", "Not screened"],
  unnamed: ["warning", "Not screened: no name yet"],
  waiting: ["neutral", "Waiting to be screened"],
  clear: ["good", "Clear"],
};
const RISK_TONES = { low: "good", medium: "warning", high: "danger" } as const;

function PartyRow({ party, status, screenedAt, hits }: PartyScreening): ReactNode {
  const [tone, label] = STATUSES[status];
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
        <Tag tone={tone}>{label}</Tag>
      </Group>
      {hits.map((hit) => (
        <HitCard key={hit.id} hit={hit} />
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
          [
            "Rating",
            <Tag key="level" tone={RISK_TONES[level]}>
              {RISK_LEVELS[level]}
            </Tag>,
          ],
          ["Rules that fired", rules.length > 0 ? rules : "None"],
          ["Next review", reviewOn ? <Day key="day" on={reviewOn} /> : `${reviewDays} days after approval`],
        ]}
      />
    </Section>
  );
}

export default function ScreeningTab({ party: { id } }: TabProps): ReactNode {
  const { data, problem, reload } = useCall(
    "screening.show",
    { id },
    { refreshOn: ["customers.changed", "screening.changed", "lists.changed", "risk.changed"] },
  );
  if (!data) return problem ? <ProblemNotice problem={problem} onRetry={reload} /> : <Loading />;
  const { parties, lists } = data;
  const isBlocked = ({ status }: PartyScreening) => status === "open" || status === "confirmed";
  const blockedFirst = parties.toSorted((one, other) => Number(isBlocked(other)) - Number(isBlocked(one)));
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
          <ProblemNotice problem={problem} onRetry={reload} />
          <ListWarning lists={lists} />
          {parties.some(isBlocked) && (
            <Notice tone="danger">
              Orders and submissions that concern this dossier are blocked while a hit is open or confirmed.
            </Notice>
          )}
          {blockedFirst.map((each) => (
            <PartyRow key={each.party.id} {...each} />
          ))}
        </Stack>
      </Section>
      {data.rating && <Risk rating={data.rating} reviewOn={data.reviewOn} />}
    </Stack>
  );
}
