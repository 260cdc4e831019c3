import { useDebouncedValue } from "@mantine/hooks";
import { ArrowLeftRight, UserRound } from "lucide-react";
import { useLocation } from "wouter";
import { describeAsset } from "../../../shared/assets.ts";
import type { Problem } from "../../../shared/errors.ts";
import { formatAmount } from "../../../shared/money.ts";
import { CaseBadge } from "../../components/CaseBadge.tsx";
import { StatusBadge } from "../../components/StatusBadge.tsx";
import { Tag } from "../../components/Tag.tsx";
import { useCall } from "../../desk/use-call.ts";
import { useIsBundle } from "../../desk/workspace.ts";
import { partyRoute } from "../../screens/customers/routes.ts";
import type { Choice, CustomerTab } from "./choices.ts";

const MOST_FOUND = 6;
const TYPING_PAUSE_MS = 100;

interface Records {
  found: Choice[];
  isSearching: boolean;
  problem: Problem | null;
}

/** The customers, their directors and owners, and the orders that match. With a tab, only customers, who open on it. */
export function useRecords(typed: string, tab: CustomerTab | null): Records {
  const [, navigate] = useLocation();
  const [search] = useDebouncedValue(typed, TYPING_PAUSE_MS);
  // Enter must never open an order that matched only what was typed before.
  const settled = search === typed;
  const lookup = { search: search || undefined, limit: MOST_FOUND };
  const orders = useCall("orders.list", lookup, { enabled: settled && search !== "" && !tab });
  const hasDossiers = !useIsBundle();
  const customers = useCall("customers.list", lookup, {
    enabled: hasDossiers && settled && (search !== "" || tab !== null),
  });
  const parties = useCall("parties.search", lookup, {
    enabled: hasDossiers && settled && search !== "" && !tab,
  });
  const lists = [orders, customers, parties];
  // The lists come at once, or a later one would move the line that is selected.
  if (!settled || lists.some(({ loading }) => loading))
    return { found: [], isSearching: true, problem: null };

  const found = [
    ...(customers.data?.customers ?? []).map(({ id, name, hint, case: { state } }) => ({
      title: name,
      icon: UserRound,
      place: [id, hint].filter(Boolean).join(" · "),
      badge: <CaseBadge state={state} />,
      run: () => navigate(partyRoute(id, tab?.slug)),
    })),
    ...(parties.data?.parties ?? [])
      .filter(({ isCustomer }) => !isCustomer)
      .map(({ id, name, hint }) => ({
        title: name,
        icon: UserRound,
        place: [id, hint].filter(Boolean).join(" · "),
        badge: <Tag>Not a customer</Tag>,
        run: () => navigate(partyRoute(id)),
      })),
    ...(orders.data?.orders ?? []).map(({ id, send, receive, status, connection, reference }) => ({
      title: `${formatAmount(send.amount)} ${describeAsset(send.asset)} → ${describeAsset(receive.asset)}`,
      icon: ArrowLeftRight,
      place: [id, connection, reference].filter(Boolean).join(" · "),
      badge: <StatusBadge status={status} />,
      run: () => navigate(`/orders/${id}`),
    })),
  ];
  return { found, isSearching: false, problem: lists.find(({ problem }) => problem)?.problem ?? null };
}
