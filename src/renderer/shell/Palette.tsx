import { useMantineColorScheme } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { Spotlight, type SpotlightActionData } from "@mantine/spotlight";
import { Keyboard, type LucideIcon, Radar, Search } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { useLocation } from "wouter";
import { describeAsset } from "../../shared/assets.ts";
import { LIMITS } from "../../shared/limits.ts";
import { formatAmount } from "../../shared/money.ts";
import { StatusBadge } from "../components/StatusBadge.tsx";
import { useCall } from "../desk/use-call.ts";
import { useBoard } from "../screens/board/store.ts";
import { APPEARANCES } from "./AppearanceMenu.tsx";
import { MENU } from "./screens.ts";

const MOST_ORDERS = 6;
const TYPING_PAUSE_MS = 100;

function command(label: string, Icon: LucideIcon, onClick: () => void): SpotlightActionData {
  return { id: label, label, leftSection: <Icon size={15} />, onClick };
}

export function Palette({ onShowShortcuts }: { onShowShortcuts(): void }): ReactNode {
  const [, navigate] = useLocation();
  const { setColorScheme } = useMantineColorScheme();
  const [query, setQuery] = useState("");
  const typed = query.trim();
  const [search] = useDebouncedValue(typed, TYPING_PAUSE_MS);
  // Enter must never open an order that matched only what was typed before.
  const settled = search === typed;
  const found = useCall("orders.list", { search, limit: MOST_ORDERS }, { enabled: settled && search !== "" });

  const matches = ({ id }: SpotlightActionData) => id.toLowerCase().includes(typed.toLowerCase());
  const screens = MENU.map(({ title, icon, route }) => command(title, icon, () => navigate(route)));
  const actions = [
    command("Track an order made elsewhere", Radar, () => {
      useBoard.setState({ tracking: true });
      navigate("/");
    }),
    ...APPEARANCES.map(({ scheme, title, icon }) =>
      command(`Appearance: ${title}`, icon, () => setColorScheme(scheme)),
    ),
    command("Keyboard shortcuts", Keyboard, onShowShortcuts),
  ];
  const orders = (found.data?.orders ?? []).map(({ id, send, receive, status, connection, reference }) => ({
    id,
    label: `${formatAmount(send.amount)} ${describeAsset(send.asset)} → ${describeAsset(receive.asset)}`,
    description: [id, connection, reference].filter(Boolean).join(" · "),
    rightSection: <StatusBadge status={status} />,
    onClick: () => navigate(`/orders/${id}`),
  }));
  const groups = [
    { group: "Screens", actions: screens.filter(matches) },
    { group: "Actions", actions: actions.filter(matches) },
    { group: "Orders", actions: orders },
  ];

  // Spotlight selects its first line only as a key is typed, and orders come later than that.
  const input = useRef<HTMLInputElement>(null);
  const onlyOrders = orders.length > 0 && ![...screens, ...actions].some(matches);
  useEffect(() => {
    if (!onlyOrders) return;
    input.current?.dispatchEvent(
      new KeyboardEvent("keydown", { key: "ArrowDown", code: "ArrowDown", bubbles: true }),
    );
  }, [onlyOrders]);

  return (
    <Spotlight
      query={query}
      onQueryChange={setQuery}
      actions={groups.filter((group) => group.actions.length > 0)}
      filter={(_query, matching) => matching}
      nothingFound={found.problem?.message ?? (found.loading || !settled ? "Searching…" : "Nothing matches.")}
      tagsToIgnore={[]}
      centered={false}
      scrollable
      maxHeight={480}
      overlayProps={{ backgroundOpacity: 0.45 }}
      transitionProps={{ duration: 0 }}
      attributes={{ content: { "aria-label": "Command palette" } }}
      searchProps={{
        ref: input,
        size: "md",
        leftSection: <Search size={16} />,
        maxLength: LIMITS.addressCharacters,
        placeholder: "A screen, an action, or an order's id, address or reference",
        "aria-label": "Find",
      }}
    />
  );
}
