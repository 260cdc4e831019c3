import {
  DatabaseBackup,
  FolderLock,
  Gauge,
  LifeBuoy,
  type LucideIcon,
  Plug,
  ShieldAlert,
  SlidersHorizontal,
  UserCheck,
  UsersRound,
  Webhook,
} from "lucide-react";
import type { ComponentType, ReactNode } from "react";
import { Redirect, useRoute } from "wouter";
import type { CallName } from "../../../shared/contract/index.ts";
import { Page } from "../../components/Page.tsx";
import { SideTabs } from "../../components/Tabs.tsx";
import { useMayEach } from "../../desk/use-may.ts";
import { ScreenBoundary } from "../../shell/ScreenBoundary.tsx";
import { Backups } from "../backups/Backups.tsx";
import { ListSettings } from "../screening/ListSettings.tsx";
import { RiskSettings } from "../screening/RiskSettings.tsx";
import { StaffSettings } from "../staff/StaffSettings.tsx";
import { ApprovalRules } from "./ApprovalRules.tsx";
import { Connections } from "./connections/Connections.tsx";
import { DeskSettings } from "./DeskSettings.tsx";
import { Diagnostics } from "./Diagnostics.tsx";
import { WorkspaceSettings } from "./WorkspaceSettings.tsx";
import { Webhooks } from "./webhooks/Webhooks.tsx";

interface SettingsSection {
  /** It is shown at `/settings/SLUG`, and at every route below. */
  slug: string;
  title: string;
  icon: LucideIcon;
  View: ComponentType;
  /** It is only for a role that may make this call. */
  needs?: CallName;
}

const SECTIONS: readonly SettingsSection[] = [
  { slug: "connections", title: "Connections", icon: Plug, View: Connections },
  { slug: "desk", title: "Desk", icon: SlidersHorizontal, View: DeskSettings },
  { slug: "staff", title: "Staff", icon: UsersRound, View: StaffSettings, needs: "staff.list" },
  { slug: "approvals", title: "Approvals", icon: UserCheck, View: ApprovalRules },
  { slug: "screening", title: "Screening", icon: ShieldAlert, View: ListSettings },
  { slug: "risk", title: "Risk rules", icon: Gauge, View: RiskSettings },
  { slug: "webhooks", title: "Webhooks", icon: Webhook, View: Webhooks, needs: "webhooks.configure" },
  { slug: "backups", title: "Backups", icon: DatabaseBackup, View: Backups, needs: "backups.create" },
  { slug: "workspace", title: "Workspace", icon: FolderLock, View: WorkspaceSettings },
  { slug: "diagnostics", title: "Diagnostics", icon: LifeBuoy, View: Diagnostics },
];

export default function Settings(): ReactNode {
  const [, route] = useRoute("/settings/:slug/*?");
  const may = useMayEach();
  const sections = SECTIONS.filter(({ needs }) => may(needs));
  const shown = sections.find(({ slug }) => slug === route?.slug);
  if (!shown) return <Redirect to="/settings/connections" replace />;
  const tabs = sections.map((section) => ({ ...section, route: `/settings/${section.slug}` }));
  return (
    <Page title="Settings" tab={shown.title} fill>
      <SideTabs label="Settings" tabs={tabs} shownRoute={`/settings/${shown.slug}`}>
        <ScreenBoundary>
          <shown.View />
        </ScreenBoundary>
      </SideTabs>
    </Page>
  );
}
