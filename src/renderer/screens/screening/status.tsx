import { Button } from "@mantine/core";
import { CircleCheck, CircleDashed, Clock, Gauge, type LucideIcon, ShieldAlert, ShieldX } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import type { CallOutput } from "../../../shared/contract/index.ts";
import { RISK_LEVELS } from "../../../shared/customers/choices.ts";
import type { PartyScreening } from "../../../shared/hits.ts";
import type { Rating } from "../../../shared/risk.ts";
import { Notice } from "../../components/Notice.tsx";
import { Tag } from "../../components/Tag.tsx";
import { type Loaded, useCall } from "../../desk/use-call.ts";
import type { Tone } from "../../theme.ts";
import { partyRoute } from "../customers/routes.ts";

export type Screening = Loaded<CallOutput<"screening.show">>;
type Status = PartyScreening["status"];

/** The gravest first. */
const STATUSES: Record<Status, [Tone, LucideIcon, string]> = {
  confirmed: ["danger", ShieldX, "Confirmed hit"],
  open: ["danger", ShieldAlert, "Hit to review"],
  not_screened: ["warning", CircleDashed, "Not screened"],
  unnamed: ["warning", CircleDashed, "Not screened: no name yet"],
  waiting: ["neutral", Clock, "Waiting to be screened"],
  clear: ["good", CircleCheck, "Clear"],
};
const RISK_TONES = { low: "good", medium: "warning", high: "danger" } as const;

export function useScreening(id: string): Screening {
  return useCall(
    "screening.show",
    { id },
    { refreshOn: ["customers.changed", "screening.changed", "lists.changed", "risk.changed"] },
  );
}

export function blocks(status: Status | undefined): boolean {
  return status === "open" || status === "confirmed";
}

/** The gravest status of anyone in the dossier. */
export function dossierStatus(screening: Screening["data"]): Status | undefined {
  const statuses = Object.keys(STATUSES) as Status[];
  return statuses.find((status) => screening?.parties.some((party) => party.status === status));
}

export function StatusTag({ status }: { status: Status }): ReactNode {
  const [tone, icon, label] = STATUSES[status];
  return (
    <Tag tone={tone} icon={icon}>
      {label}
    </Tag>
  );
}

export function RiskTag({ level }: Pick<Rating, "level">): ReactNode {
  return (
    <Tag tone={RISK_TONES[level]} icon={Gauge}>
      {RISK_LEVELS[level]}
    </Tag>
  );
}

interface BlockedNoticeProps {
  screening: Screening["data"];
  /** Adds the way to this party's Screening tab. */
  partyId?: string;
}

export function BlockedNotice({ screening, partyId }: BlockedNoticeProps): ReactNode {
  if (!blocks(dossierStatus(screening))) return null;
  const way = partyId && (
    <Button component={Link} href={partyRoute(partyId, "screening")} size="xs" variant="default">
      See the hit
    </Button>
  );
  return (
    <Notice tone="danger" actions={way}>
      Orders and submissions that concern this dossier are blocked while a sanctions hit is open or confirmed.
    </Notice>
  );
}
