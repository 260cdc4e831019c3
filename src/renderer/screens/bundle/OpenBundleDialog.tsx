import { Button } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { PackageOpen } from "lucide-react";
import type { ReactNode } from "react";
import { Notice } from "../../components/Notice.tsx";
import { call } from "../../desk/call.ts";
import { setWorkspace, useWorkspace } from "../../desk/workspace.ts";
import { LockedFileDialog } from "../backups/LockedFileDialog.tsx";

export function OpenBundleDialog({ onClose }: { onClose(): void }): ReactNode {
  const isDeskOpen = useWorkspace(({ state }) => state?.phase === "open");
  return (
    <LockedFileDialog
      title="Open a review bundle"
      confirm="Verify and open"
      choose="Choose a review bundle"
      accept=".bureau-bundle"
      passphraseHint="The bundle's own, from whoever made it."
      onOpen={async (input) => setWorkspace((await call("bundles.open", input)).state)}
      onClose={onClose}
    >
      {isDeskOpen && (
        <Notice tone="warning" title="This closes the workspace">
          Its orders are kept, but are not watched until you close the bundle.
        </Notice>
      )}
    </LockedFileDialog>
  );
}

export function OpenBundleButton(): ReactNode {
  const [isAsking, dialog] = useDisclosure();
  return (
    <>
      <Button variant="subtle" color="gray" leftSection={<PackageOpen size={15} />} onClick={dialog.open}>
        Open a review bundle
      </Button>
      {isAsking && <OpenBundleDialog onClose={dialog.close} />}
    </>
  );
}
