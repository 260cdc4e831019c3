import { Menu, Text } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { CircleUserRound, KeyRound, Lock, LogOut } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { LIMITS } from "../../shared/limits.ts";
import { type Person, STAFF_ROLES } from "../../shared/staff.ts";
import { bridge } from "../bridge.ts";
import { show } from "./overlay.ts";
import { SideBarButton } from "./SideBarButton.tsx";

export function lockConsole(): void {
  void bridge.call("staff.lock", {});
}

export function signOut(): void {
  void bridge.call("staff.signOut", {});
}

/** Tells the core that a person is here. It decides when to lock. */
function useReportedActivity(): void {
  const reportedAtMs = useRef(Number.NEGATIVE_INFINITY);
  const report = ({ isTrusted, timeStamp }: Event) => {
    if (!isTrusted || timeStamp - reportedAtMs.current < LIMITS.idleLookMs) return;
    reportedAtMs.current = timeStamp;
    void bridge.call("staff.touch", {});
  };
  useWindowEvent("keydown", report, { capture: true });
  useWindowEvent("pointerdown", report, { capture: true });
  useWindowEvent("wheel", report, { capture: true, passive: true });
}

export function PersonMenu({ person }: { person: Person }): ReactNode {
  useReportedActivity();
  return (
    <Menu position="top-start" width={190} shadow="md">
      <Menu.Target>
        <SideBarButton icon={CircleUserRound} title={person.name}>
          <Text span display="block" fw={500} truncate>
            {person.name}
          </Text>
          <Text span display="block" size="xs" c="dimmed">
            {STAFF_ROLES[person.role].title}
          </Text>
        </SideBarButton>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item leftSection={<Lock size={14} />} onClick={lockConsole}>
          Lock
        </Menu.Item>
        <Menu.Item leftSection={<KeyRound size={14} />} onClick={() => show("password")}>
          Change password
        </Menu.Item>
        <Menu.Item leftSection={<LogOut size={14} />} onClick={signOut}>
          Sign out
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
