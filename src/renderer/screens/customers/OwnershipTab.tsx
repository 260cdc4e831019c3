import type { ReactNode } from "react";
import OwnershipPanel from "./ownership/OwnershipPanel.tsx";
import type { TabProps } from "./tabs.ts";

export default function OwnershipTab({ party }: TabProps): ReactNode {
  return <OwnershipPanel companyId={party.id} />;
}
