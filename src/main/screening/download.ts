import type { Response } from "undici";
import type { ListLoad } from "../../shared/contract/lists.ts";
import { BureauError } from "../../shared/errors.ts";
import { describeBytes, type HeldFile } from "../../shared/files.ts";
import { LIMITS } from "../../shared/limits.ts";
import { describeDuration } from "../../shared/time.ts";
import { writeFile } from "../files/streams.ts";
import type { Errand } from "../jobs/jobs.ts";
import { isLoopback } from "../providers/wire.ts";
import { type Database, inTransaction, prepared } from "../store/database.ts";
import { audit, type Context } from "../workspace/context.ts";
import { refusedList } from "./lists/entries.ts";
import { loadLists } from "./lists/loading.ts";

const MOST_REDIRECTS = 5;

export function listUrls(db: Database): string[] {
  return prepared<{ url: string }>(db, "SELECT url FROM list_urls ORDER BY rowid")
    .all()
    .map(({ url }) => url);
}

/** Without the query, which may hold a key. */
function describeUrl({ host, pathname }: URL): string {
  return host + pathname;
}

function checkedUrl({ kind }: Context, text: string, referrer?: URL): URL {
  const url = URL.parse(text, referrer?.href);
  if (!url || !["https:", "http:"].includes(url.protocol))
    throw refusedList("A list's URL must begin with https://.");
  if (url.username || url.password)
    throw refusedList("A list's URL must not hold a user name or a password.");
  if (isLoopback(url)) {
    if (!referrer || isLoopback(referrer)) return url;
    throw refusedList(`${referrer.host} redirects to this computer.`);
  }
  if (url.protocol !== "https:") {
    throw refusedList(
      `${describeUrl(url)} must use HTTPS. Plain HTTP is for this computer's own addresses only.`,
    );
  }
  if (kind === "practice")
    throw refusedList(`A practice desk reaches only this computer, not ${url.hostname}.`);
  return url;
}

async function request(context: Context, first: URL, signal: AbortSignal): Promise<Response> {
  const [{ fetch }, { newAgent }] = await Promise.all([import("undici"), import("../providers/agents.ts")]);
  let url = first;
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const dispatcher = newAgent(url, signal, context.resolveProxy);
    signal.addEventListener("abort", () => void dispatcher.destroy());
    const response = await fetch(url, { redirect: "manual", signal, dispatcher });
    if (response.ok) return response;
    await response.body?.cancel();
    const location = response.status < 400 && response.headers.get("location");
    if (!location) throw refusedList(`${describeUrl(url)} answered with HTTP status ${response.status}.`);
    url = checkedUrl(context, location, url);
  }
  throw refusedList(`${describeUrl(first)} redirects more than ${MOST_REDIRECTS} times.`);
}

async function download(context: Context, url: URL, errand: Errand): Promise<HeldFile> {
  const timeout = AbortSignal.timeout(LIMITS.listDownloadMs);
  const name = url.pathname.split("/").at(-1) || url.hostname;
  const chunks: Uint8Array[] = [];
  const ended = new AbortController();
  try {
    errand.progress(`Downloading ${name}`, 0);
    const response = await request(context, url, AbortSignal.any([errand.signal, timeout, ended.signal]));
    let bytes = 0;
    for await (const chunk of response.body ?? []) {
      bytes += chunk.length;
      if (bytes > LIMITS.listBytes) {
        throw refusedList(`${describeUrl(url)} is larger than ${describeBytes(LIMITS.listBytes)}.`);
      }
      chunks.push(chunk);
      errand.progress(
        `Downloading ${name}`,
        bytes,
        Number(response.headers.get("content-length")) || undefined,
      );
    }
  } catch (error) {
    errand.signal.throwIfAborted();
    if (error instanceof BureauError) throw error;
    const cause = timeout.aborted
      ? `took longer than ${describeDuration(LIMITS.listDownloadMs)}`
      : "could not be reached, or broke off";
    throw refusedList(`${describeUrl(url)} ${cause}.`);
  } finally {
    ended.abort();
  }
  return (await context.files.produce(name, (sink) => writeFile(sink, chunks))).file;
}

function remember(context: Context, urls: URL[]): void {
  const { db } = context;
  if (urls.join() === listUrls(db).join()) return;
  inTransaction(db, () => {
    prepared(db, "DELETE FROM list_urls").run();
    for (const { href } of urls) prepared(db, "INSERT OR IGNORE INTO list_urls VALUES (?)").run(href);
    const text = `The lists' URLs were set to ${urls.map(describeUrl).join(", ")}.`;
    audit(context, { action: "list.urls", subject: "settings", text });
  });
}

/** Nothing is loaded until every file has arrived. */
export async function downloadLists(context: Context, typed: string[], jobId?: string): Promise<ListLoad[]> {
  const urls = [...new Set(typed.filter(Boolean))].map((text) => checkedUrl(context, text));
  if (urls.length === 0) throw refusedList("Give the URL of each of the list's files.");
  remember(context, urls);
  const held: HeldFile[] = [];
  try {
    await context.jobs.follow(async (errand) => {
      for (const url of urls) held.push(await download(context, url, errand));
    }, jobId);
    return await loadLists(context, { sources: held.map(({ id }) => context.files.source(id)) }, jobId);
  } finally {
    await Promise.all(held.map(({ id }) => context.files.release(id)));
  }
}
