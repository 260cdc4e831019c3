import { Button } from "@mantine/core";
import { Scale } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { May } from "../../../components/May.tsx";
import { useIsBundle } from "../../../desk/workspace.ts";

export function ReconcileLink(): ReactNode {
  if (useIsBundle()) return null;
  return (
    <May call="reconciliation.run">
      <Button
        size="xs"
        variant="default"
        component={Link}
        href="/history/reconcile"
        leftSection={<Scale size={14} />}
      >
        Reconcile
      </Button>
    </May>
  );
}
