import { hash } from "node:crypto";
import { LIMITS } from "../../../shared/limits.ts";
import { isJsonObject, writeJson } from "../json.ts";
import { countField, flagField, partField, textField } from "../reply-fields.ts";
import type { Answer } from "./replies.ts";

export const PAGE_SIZE = 100;
const PAGES_AHEAD = 8;

type Page<Item> = Answer<{ data: Item[] }>;
type FetchPage<Item> = (query: { page: number; page_size: number }) => Promise<Page<Item>>;

/** Assumed: the pages show `meta` and `links` collapsed. */
const placeSchema = partField({
  meta: partField({
    total_count: countField,
    page_size: countField,
    next_cursor: textField,
    has_next_page: flagField,
  }),
  links: partField({ next: textField }),
});

/** Fails rather than end early: half a list would pass for the whole. */
function guardAgainstLoops(): (page: Page<unknown>) => void {
  const seen = new Set<string>();
  return ({ json, unusable }) => {
    const content = hash("sha256", writeJson({ data: json?.data }));
    if (seen.has(content)) throw unusable("the same page twice, so its list has no end");
    if (seen.add(content).size > LIMITS.listPages) {
      throw unusable(`more than ${LIMITS.listPages.toLocaleString("en")} pages. Ask for less at a time`);
    }
  };
}

/** Each page of a list that takes `page` and `page_size`. A page is fetched only when it is asked for. */
export async function* numberedPages<Item>(
  fetchPage: FetchPage<Item>,
  pageSize = PAGE_SIZE,
): AsyncGenerator<Item[]> {
  const guard = guardAgainstLoops();
  for (let page = 1, count = 0; ; page++) {
    const answer = await fetchPage({ page, page_size: pageSize });
    const items = answer.body.data;
    if (items.length === 0) return;
    guard(answer);
    yield items;
    count += items.length;
    const { meta, links } = placeSchema.parse(answer.json);
    const isFull = items.length >= (meta.page_size ?? pageSize);
    const hasMore = links.next !== null || (meta.total_count === null ? isFull : count < meta.total_count);
    if (!hasMore) return;
  }
}

export function cursorInMeta({ json }: Page<unknown>): string | null {
  const { meta } = placeSchema.parse(json);
  return meta.has_next_page === false ? null : meta.next_cursor;
}

/** The same by cursor, which is undefined at first. `nextCursor` gives null on the last page. */
export async function* cursorPages<Item>(
  fetchPage: (cursor: string | undefined) => Promise<Page<Item>>,
  nextCursor: (page: Page<Item>) => string | null = cursorInMeta,
): AsyncGenerator<Item[]> {
  const guard = guardAgainstLoops();
  const followed = new Set<string>();
  for (let cursor: string | undefined; ; ) {
    const answer = await fetchPage(cursor);
    if (answer.body.data.length === 0) return;
    guard(answer);
    yield answer.body.data;
    const next = nextCursor(answer);
    if (next === null) return;
    if (followed.has(next)) throw answer.unusable("a cursor that leads back, so its list has no end");
    followed.add(next);
    cursor = next;
  }
}

export async function allOf<Item>(pages: AsyncIterable<Item[]>): Promise<Item[]> {
  const items: Item[] = [];
  for await (const page of pages) items.push(...page);
  return items;
}

/** For a list whose cursor is an item's id. Unless `meta` says where it ends, it is read until a page is empty. */
export function afterLastItem(page: Page<{ id: string }>): string | null {
  const meta = page.json?.meta;
  const isTold = isJsonObject(meta) && ("next_cursor" in meta || meta.has_next_page === false);
  return isTold ? cursorInMeta(page) : (page.body.data.at(-1)?.id ?? null);
}

/** For `numberedPages` over a long list that is read whole: the next pages are on their way meanwhile. */
export function readingAhead<Item>(fetchPage: FetchPage<Item>): FetchPage<Item> {
  const asked = new Map<number, Promise<Page<Item>>>();
  return async ({ page, page_size }) => {
    const answer = await (asked.get(page) ?? fetchPage({ page, page_size }));
    asked.delete(page);
    const { meta } = placeSchema.parse(answer.json);
    const lastPage = Math.ceil((meta.total_count ?? 0) / (meta.page_size ?? page_size));
    for (let next = page + 1; next <= Math.min(lastPage, page + PAGES_AHEAD); next++) {
      if (asked.has(next)) continue;
      const fetching = fetchPage({ page: next, page_size });
      // Its failure is met when its turn comes.
      fetching.catch(() => {});
      asked.set(next, fetching);
    }
    return answer;
  };
}
