import { useVirtualizer } from "@tanstack/react-virtual";
import { type ReactNode, useEffect, useRef } from "react";
import classes from "./History.module.css";
import type { Pages } from "./pages.ts";

const ROW_PX = 37;
const ROWS_AHEAD = 40;

interface PagedListProps<Row> {
  label: string;
  pages: Pages<Row>;
  /** Kept in view. */
  selectedIndex?: number;
  children(row: Row): ReactNode;
}

/** Draws only the rows in view, and asks for more before the end is reached. Key it by `pages.question`. */
export function PagedList<Row>({
  label,
  pages,
  selectedIndex = -1,
  children,
}: PagedListProps<Row>): ReactNode {
  const { rows, hasMore, scroll, loadMore } = pages;
  const scroller = useRef<HTMLElement>(null);
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_PX,
    overscan: 6,
    useFlushSync: false,
    initialOffset: scroll.offsetPx,
  });
  const shown = list.getVirtualItems();
  const isNearEnd = (shown.at(-1)?.index ?? 0) + ROWS_AHEAD >= rows.length;
  useEffect(() => {
    if (isNearEnd) loadMore();
  });
  const followed = useRef(selectedIndex);
  useEffect(() => {
    if (selectedIndex >= 0 && selectedIndex !== followed.current) list.scrollToIndex(selectedIndex);
    followed.current = selectedIndex;
  }, [list, selectedIndex]);

  return (
    <section
      ref={scroller}
      aria-label={label}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be in reach of the keyboard
      tabIndex={0}
      className={classes.list}
      onScroll={({ currentTarget }) => Object.assign(scroll, { offsetPx: currentTarget.scrollTop })}
    >
      <div style={{ height: list.getTotalSize(), paddingTop: shown[0]?.start }}>
        {shown.map(({ index, key }) => (
          <div key={key} ref={list.measureElement} data-index={index}>
            {children(rows[index] as Row)}
          </div>
        ))}
      </div>
      <div className={classes.end}>
        {hasMore ? "Loading more…" : `${rows.length.toLocaleString("en")} in all`}
      </div>
    </section>
  );
}
