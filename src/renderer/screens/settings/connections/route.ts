export const CONNECTIONS_ROUTE = "/settings/connections";

export function connectionRoute(name: string): string {
  return `${CONNECTIONS_ROUTE}/${encodeURIComponent(name)}`;
}
