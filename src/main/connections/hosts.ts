import type { WorkspaceKind } from "../../shared/contract/workspace.ts";
import { BureauError } from "../../shared/errors.ts";
import type { Provider } from "../providers/provider.ts";
import { isLoopback } from "../providers/wire.ts";
import type { FieldValues } from "./fields.ts";

interface Consent {
  kind: WorkspaceKind;
  acceptHost: boolean;
  /** The connection's addresses before this change. They were accepted then. */
  before: FieldValues;
}

function fits(hostname: string, rule: string): boolean {
  return rule.startsWith(".") ? hostname.endsWith(rule) : hostname === rule;
}

/** Keys and payout addresses go to these URLs, so a wrong one is refused before it is saved. */
export function checkUrls(
  provider: Provider,
  urls: FieldValues,
  { kind, acceptHost, before }: Consent,
): void {
  for (const [field, text] of Object.entries(urls)) {
    const refuse = (message: string) => new BureauError("invalid_input", message, { field });
    const url = URL.parse(text);
    if (!url || !["https:", "http:"].includes(url.protocol))
      throw refuse(`"${field}" must be an https:// address.`);
    if (url.username || url.password) throw refuse(`"${field}" must not hold a user name or a password.`);
    if (isLoopback(url)) continue;
    if (url.protocol !== "https:") {
      throw refuse(
        `"${field}" must use HTTPS. Plain HTTP is accepted for this computer's own addresses only.`,
      );
    }
    if (kind === "practice") {
      const message = `A practice desk reaches only simulators on this computer, not ${url.hostname}. Use a live workspace for real keys.`;
      throw new BureauError("not_allowed", message, { field });
    }
    const isFamiliar = provider.ownHosts?.some((rule) => fits(url.hostname, rule)) ?? true;
    if (!isFamiliar && !acceptHost && URL.parse(before[field] ?? "")?.hostname !== url.hostname) {
      const message = `${url.hostname} is not ${provider.name}'s own host (${provider.ownHosts?.join(", ")}). A look-alike host would get your keys, and could name its own deposit addresses. Accept it only if you are sure.`;
      throw new BureauError("unfamiliar_host", message, { field });
    }
  }
}

/** The simulators listen on a new port at each start. */
export function movedTo(origin: string, urls: FieldValues): FieldValues {
  const moved = Object.entries(urls).map(([path, url]) => [path, url.replace(/^http:\/\/[^/]+/, origin)]);
  return Object.fromEntries(moved);
}
