import { Button, Menu } from "@mantine/core";
import { Package, PackageOpen, PackagePlus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { May } from "../../components/May.tsx";
import { useIsBundle } from "../../desk/workspace.ts";
import { MakeBundleDialog } from "./MakeBundleDialog.tsx";
import { OpenBundleDialog } from "./OpenBundleDialog.tsx";

export function BundleMenu(): ReactNode {
  const [dialog, setDialog] = useState<"make" | "open" | null>(null);
  if (useIsBundle()) return null;
  return (
    <>
      <Menu position="bottom-end">
        <Menu.Target>
          <Button size="xs" variant="default" leftSection={<Package size={14} />}>
            Review bundle
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          <May call="bundles.create">
            <Menu.Item leftSection={<PackagePlus size={14} />} onClick={() => setDialog("make")}>
              Make a bundle
            </Menu.Item>
          </May>
          <May call="bundles.open">
            <Menu.Item leftSection={<PackageOpen size={14} />} onClick={() => setDialog("open")}>
              Open a bundle
            </Menu.Item>
          </May>
        </Menu.Dropdown>
      </Menu>
      {dialog === "make" && <MakeBundleDialog onClose={() => setDialog(null)} />}
      {dialog === "open" && <OpenBundleDialog onClose={() => setDialog(null)} />}
    </>
  );
}
