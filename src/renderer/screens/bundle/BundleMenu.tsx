import { Button, Menu } from "@mantine/core";
import { Package, PackageOpen, PackagePlus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useKeys } from "../../desk/use-keys.ts";
import { useMayEach } from "../../desk/use-may.ts";
import { useIsBundle } from "../../desk/workspace.ts";
import { MakeBundleDialog } from "./MakeBundleDialog.tsx";
import { OpenBundleDialog } from "./OpenBundleDialog.tsx";

const TASKS = [
  { title: "Make a bundle", key: "b", icon: PackagePlus, needs: "bundles.create", Dialog: MakeBundleDialog },
  { title: "Open a bundle", key: "o", icon: PackageOpen, needs: "bundles.open", Dialog: OpenBundleDialog },
] as const;

export function BundleMenu(): ReactNode {
  const [begun, begin] = useState<(typeof TASKS)[number]>();
  const may = useMayEach();
  const tasks = useIsBundle() ? [] : TASKS.filter(({ needs }) => may(needs));
  useKeys(Object.fromEntries(tasks.map((task) => [task.key, { does: task.title, run: () => begin(task) }])));
  if (tasks.length === 0) return null;
  return (
    <>
      <Menu position="bottom-end">
        <Menu.Target>
          <Button size="xs" variant="default" leftSection={<Package size={14} />}>
            Review bundle
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          {tasks.map((task) => (
            <Menu.Item key={task.key} leftSection={<task.icon size={14} />} onClick={() => begin(task)}>
              {task.title}
            </Menu.Item>
          ))}
        </Menu.Dropdown>
      </Menu>
      {begun && <begun.Dialog onClose={() => begin(undefined)} />}
    </>
  );
}
