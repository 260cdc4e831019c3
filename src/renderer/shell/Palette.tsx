import { useMantineColorScheme } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { Spotlight, type SpotlightActionData } from "@mantine/spotlight";
import { Keyboard, Lock, type LucideIcon, Plus, Radar, Scale, Search } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { useLocation } from "wouter";
import { describeAsset } from "../../shared/assets.ts";
import { LIMITS } from "../../shared/limits.ts";
import { formatAmount } from "../../shared/money.ts";
import { CaseBadge } from "../components/CaseBadge.tsx";
import { StatusBadge } from "../components/StatusBadge.tsx";
import { useCall } from "../desk/use-call.ts";
import { useMayEach } from "../desk/use-may.ts";
import { useWorkspace } from "../desk/workspace.ts";
import { useBoard } from "../screens/board/store.ts";
import { partyRoute } from "../screens/customers/routes.ts";
import { useCustomers } from "../screens/customers/store.ts";
import { APPEARANCES } from "./AppearanceMenu.tsx";
import { lockConsole } from "./PersonMenu.tsx";
import { useMenu } from "./screens.ts";

const MOST_FOUND = 6;
const TYPING_PAUSE_MS = 100;

function command(label: string, Icon: LucideIcon, onClick: () => void): SpotlightActionData {
  return { id: label, label, leftSection: <Icon size={15} />, onClick };
}

export function Palette({ onShowShortcuts }: { onShowShortcuts(): void }): ReactNode {
  const [, navigate] = useLocation();
  const { setColorScheme } = useMantineColorScheme();
  const menu = useMenu();
  const may = useMayEach();
  const isSignedIn = useWorkspace(({ person }) => person !== null);
  const [query, setQuery] = useState("");
  const typed = query.trim();
  const [search] = useDebouncedValue(typed, TYPING_PAUSE_MS);
  // Enter must never open an order that matched only what was typed before.
  const settled = search === typed;
  const [lookup, enabled] = [{ search, limit: MOST_FOUND }, settled && search !== ""];
  const foundOrders = useCall("orders.list", lookup, { enabled });
  const foundCustomers = useCall("customers.list", lookup, { enabled });
  // Both lists come at once, or the second would move the line that is selected.
  const isSearching = !settled || foundOrders.loading || foundCustomers.loading;
  const found = isSearching ? {} : { ...foundOrders.data, ...foundCustomers.data };

  const matches = ({ id }: SpotlightActionData) => id.toLowerCase().includes(typed.toLowerCase());
  const screens = menu.map(({ title, icon, route }) => command(title, icon, () => navigate(route)));
  const orderActions = [
    command("Reconcile with a provider", Scale, () => navigate("/history/reconcile")),
    command("Track an order made elsewhere", Radar, () => {
      useBoard.setState({ tracking: true });
      navigate("/");
    }),
  ];
  const customerActions = (["person", "company"] as const).map((kind) =>
    command(`New ${kind}`, Plus, () => {
      useCustomers.setState({ entering: kind });
      navigate("/customers");
    }),
  );
  const actions = [
    ...(may("orders.track") ? orderActions : []),
    ...(may("customers.create") ? customerActions : []),
    ...(isSignedIn ? [command("Lock the console", Lock, lockConsole)] : []),
    ...APPEARANCES.map(({ scheme, title, icon }) =>
      command(`Appearance: ${title}`, icon, () => setColorScheme(scheme)),
    ),
    command("Keyboard shortcuts", Keyboard, onShowShortcuts),
  ];
  const orders = (found.orders ?? []).map(({ id, send, receive, status, connection, reference }) => ({
    id,
    label: `${formatAmount(send.amount)} ${describeAsset(send.asset)} → ${describeAsset(receive.asset)}`,
    description: [id, connection, reference].filter(Boolean).join(" · "),
    rightSection: <StatusBadge status={status} />,
    onClick: () => navigate(`/orders/${id}`),
  }));
  const customers = (found.customers ?? []).map(({ id, name, hint, case: { state } }) => ({
    id,
    label: name,
    description: [id, hint].filter(Boolean).join(" · "),
    rightSection: <CaseBadge state={state} />,
    onClick: () => navigate(partyRoute(id)),
  }));
  const groups = [
    { group: "Screens", actions: screens.filter(matches) },
    { group: "Actions", actions: actions.filter(matches) },
    { group: "Customers", actions: customers },
    { group: "Orders", actions: orders },
  ];

  // Spotlight selects its first line only as a key is typed, and what is found comes later than that.
  const input = useRef<HTMLInputElement>(null);
  const onlyFound = orders.length + customers.length > 0 && ![...screens, ...actions].some(matches);
  useEffect(() => {
    if (!onlyFound) return;
    input.current?.dispatchEvent(
      new KeyboardEvent("keydown", { key: "ArrowDown", code: "ArrowDown", bubbles: true }),
    );
  }, [onlyFound]);

  return (
    <Spotlight
      query={query}
      onQueryChange={setQuery}
      actions={groups.filter((group) => group.actions.length > 0)}
      filter={(_query, matching) => matching}
      nothingFound={
        (foundOrders.problem ?? foundCustomers.problem)?.message ??
        (isSearching ? "Searching…" : "Nothing matches.")
      }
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
        placeholder: "A screen, an action, a customer, or an order's id, address or reference",
        "aria-label": "Find",
      }}
    />
  );
}
