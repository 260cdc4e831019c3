import { LIMITS } from "../../../shared/limits.ts";
import type { Download } from "../back-office/reports.ts";
import { declined } from "../declines.ts";
import type { ClientContext } from "../provider.ts";
import { describeUnreadable, safeLink } from "../provider-text.ts";
import type { WireReply } from "../wire.ts";
import { isLoopback } from "../wire.ts";

export type Downloader = (link: string) => Promise<Download>;

/** Null for what is no report. The link's own ending is not trusted, as it could name a program. */
function extensionOf({ status, text, headers }: WireReply): string | null {
  const type = headers.get("content-type") ?? "";
  if (status !== 200 || text === "") return null;
  if (text.startsWith("%PDF-")) return "pdf";
  if (text.startsWith("PK\u0003\u0004")) return type.includes("spreadsheetml") ? "xlsx" : "zip";
  return type.includes("csv") ? "csv" : null;
}

/** Fetches a temporary link. It may be on another host, so neither the token nor the user's id goes along. */
export function openDownloader(baseUrl: string, { name, wire }: ClientContext): Downloader {
  return async (link) => {
    const [url, base] = [URL.parse(safeLink(link) ?? ""), new URL(baseUrl)];
    // A real provider has no business on this computer, and a simulator none beyond itself.
    if (!url || (isLoopback(base) ? url.origin !== base.origin : isLoopback(url))) {
      throw declined(
        "bad_reply",
        `${name} gave a link to the file that is not safe to follow. Nothing was fetched.`,
      );
    }
    const request = {
      operation: "GET a report's file",
      method: "GET",
      url: url.href,
      priority: "person",
      aside: true,
      timeoutMs: LIMITS.downloadTimeoutMs,
      maxReplyBytes: LIMITS.documentBytes,
      secrets: url.search ? [url.search.slice(1)] : [],
    } as const;
    return wire.send(request, (reply) => {
      const extension = extensionOf(reply);
      if (extension) return { bytes: reply.bytes, extension };
      throw declined(
        "bad_reply",
        `The link from ${name} led to ${describeUnreadable(reply)}, not to a report. Try again.`,
      );
    });
  };
}
