import { Button, Menu, Text } from "@mantine/core";
import { BookUser } from "lucide-react";
import type { ReactNode } from "react";
import type { Asset } from "../../../shared/assets.ts";
import { useCall } from "../../desk/use-call.ts";
import { editPayout, useDraft } from "./store.ts";

/** The customer's address book, as far as it can take this asset. */
export function KnownAddresses({ asset }: { asset: Asset }): ReactNode {
  const customerId = useDraft((draft) => draft.trade.customerId);
  const book = useCall(
    "addressBook.list",
    { customerId: customerId ?? "" },
    { enabled: customerId !== null, refreshOn: ["customers.changed"] },
  );
  const entries = book.data?.entries.filter((entry) => entry.asset === asset) ?? [];
  if (entries.length === 0) return null;
  return (
    <Menu position="bottom-start">
      <Menu.Target>
        <Button size="compact-xs" variant="default" mt={6} leftSection={<BookUser size={13} />}>
          From the address book
        </Button>
      </Menu.Target>
      <Menu.Dropdown mah={320} style={{ overflowY: "auto" }}>
        {entries.map(({ id, label, address, memo, usedAt }) => (
          <Menu.Item key={id} onClick={() => editPayout({ address, memo: memo ?? "", noMemo: false })}>
            {label ?? "From an order"}
            {usedAt === null && " (never used)"}
            <Text size="xs" c="dimmed" ff="monospace">
              {address}
              {memo && `, memo ${memo}`}
            </Text>
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
