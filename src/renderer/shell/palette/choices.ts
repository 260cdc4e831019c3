import { useMantineColorScheme } from "@mantine/core";
import { Keyboard, KeyRound, Lock, LogOut, type LucideIcon, UserRound, Zap } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useLocation, useRoute } from "wouter";
import { currentShortcuts } from "../../desk/use-keys.ts";
import { useMayEach } from "../../desk/use-may.ts";
import { useIsBundle, useWorkspace } from "../../desk/workspace.ts";
import { partyRoute } from "../../screens/customers/routes.ts";
import { APPEARANCES } from "../AppearanceMenu.tsx";
import { show } from "../overlay.ts";
import { lockConsole, signOut } from "../PersonMenu.tsx";
import { useMenu } from "../screens.ts";
import { ACTIONS, type Command, CUSTOMER_TABS, type RouteCommand, SCREEN_WORDS, TABS } from "./commands.ts";
import { pressInTurn } from "./press.ts";

/** A line of the palette. */
export interface Choice extends Command {
  icon: LucideIcon;
  /** Where it is, or what tells it from its like. */
  place?: string;
  keys?: string;
  badge?: ReactNode;
  /** It leads to a further question, so the palette stays open. */
  asksMore?: boolean;
  run(): void;
}

export type CustomerTab = (typeof CUSTOMER_TABS)[number];

/** All that the person's role may do, apart from the orders and customers that a search finds. */
export function useCommands(askWhose: (tab: CustomerTab) => void): Choice[] {
  const [, navigate] = useLocation();
  const [, openCustomer] = useRoute("/customers/:id/*?");
  const { setColorScheme } = useMantineColorScheme();
  const isBundle = useIsBundle();
  const menu = useMenu().filter(({ route }) => !isBundle || route === "/history");
  const may = useMayEach();
  const isSignedIn = useWorkspace(({ person }) => person !== null);
  const [shortcuts] = useState(currentShortcuts);

  function onScreen({ route, presses = [], ...command }: RouteCommand): Choice {
    const screen = menu.find((each) => route === each.route || route.startsWith(`${each.route}/`));
    const run = () => {
      navigate(route);
      void pressInTurn(route, presses);
    };
    return { ...command, icon: screen?.icon ?? Zap, place: screen?.title, run };
  }
  const screens = menu.map(({ title, icon, route, keys }): Choice => {
    return { title, icon, keys, also: SCREEN_WORDS[route], run: () => navigate(route) };
  });
  const customerTabs = CUSTOMER_TABS.map(
    (tab): Choice => ({
      ...tab,
      icon: UserRound,
      place: openCustomer ? "This customer" : "A customer…",
      asksMore: !openCustomer,
      run: () => (openCustomer ? navigate(partyRoute(openCustomer.id, tab.slug)) : askWhose(tab)),
    }),
  );
  const here = shortcuts
    .filter(({ scope, does }) => scope === "screen" && does !== "")
    .map(({ does, keys, run }): Choice => ({ title: does, icon: Zap, place: "This screen", keys, run }));
  const seat: Choice[] = [
    { title: "Lock the console", icon: Lock, also: "screen away", run: lockConsole },
    { title: "Change password", icon: KeyRound, run: () => show("password") },
    { title: "Sign out", icon: LogOut, also: "log off logout switch user", run: signOut },
  ];
  const appearances = APPEARANCES.map(
    ({ scheme, title, icon }): Choice => ({
      title: `Appearance: ${title}`,
      icon,
      also: "theme mode colours",
      run: () => setColorScheme(scheme),
    }),
  );
  const help: Choice = {
    title: "Keyboard shortcuts",
    icon: Keyboard,
    keys: "?",
    also: "help keys hotkeys",
    run: () => show("shortcuts"),
  };
  return [
    ...screens,
    ...[...TABS, ...ACTIONS].filter(({ inBundle }) => inBundle || !isBundle).map(onScreen),
    ...(isBundle ? [] : customerTabs),
    ...here,
    ...(isSignedIn ? seat : []),
    ...appearances,
    help,
  ].filter(({ needs }) => may(needs));
}
