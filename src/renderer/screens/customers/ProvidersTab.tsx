import type { ReactNode } from "react";
import ProvidersPanel from "./providers/ProvidersPanel.tsx";
import type { TabProps } from "./tabs.ts";

export default function ProvidersTab({ party, onJump }: TabProps): ReactNode {
  return <ProvidersPanel customerId={party.id} onJump={onJump} />;
}
