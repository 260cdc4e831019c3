import { Button, Text } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { ArchiveRestore } from "lucide-react";
import type { ReactNode } from "react";
import { call } from "../../desk/call.ts";
import { LockedFileDialog } from "./LockedFileDialog.tsx";
import { showRestored } from "./RestoredBanner.tsx";

export function RestoreButton(): ReactNode {
  const [isAsking, dialog] = useDisclosure();
  return (
    <>
      <Button variant="subtle" color="gray" leftSection={<ArchiveRestore size={15} />} onClick={dialog.open}>
        Restore a backup
      </Button>
      {isAsking && (
        <LockedFileDialog
          title="Restore a backup"
          confirm="Restore"
          choose="Choose a backup"
          accept=".bureau-backup"
          passphraseHint="The workspace's passphrase, or its recovery passphrase, when the backup was made."
          onOpen={async ({ passphrase, ...input }) =>
            showRestored(await call("backups.restore", { ...input, passphrase: passphrase || undefined }))
          }
          onClose={dialog.close}
        >
          <Text>
            The restored desk has its provider keys, and goes on watching its orders. Stop the desk that it
            was copied from first: two would act on the same orders.
          </Text>
        </LockedFileDialog>
      )}
    </>
  );
}
