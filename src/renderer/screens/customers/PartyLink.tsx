import { Anchor } from "@mantine/core";
import { Building2, type LucideIcon, User } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import type { PartyKind, PartySummary } from "../../../shared/customers/party.ts";
import { partyRoute } from "./routes.ts";

export const KIND_ICONS: Record<PartyKind, LucideIcon> = { person: User, company: Building2 };

export function KindIcon({ kind }: { kind: PartyKind }): ReactNode {
  const [Icon, label] = [KIND_ICONS[kind], kind === "person" ? "Person" : "Company"];
  return <Icon size={14} role="img" aria-label={label} color="var(--text-dimmed)" style={{ flex: "none" }} />;
}

export function PartyLink({ party, tab }: { party: PartySummary; tab?: string }): ReactNode {
  return (
    <Anchor component={Link} href={partyRoute(party.id, tab)} fw={500} data-stop>
      {party.name}
    </Anchor>
  );
}
