import { useVirtualizer } from "@tanstack/react-virtual";
import { type ReactNode, useEffect, useRef } from "react";
import classes from "./LongList.module.css";

const ROW_PX = 36;
const HEAD_PX = 30;

interface LongListProps<Row> {
  label: string;
  /** The `<th>` of each column. */
  head: ReactNode;
  rows: readonly Row[];
  /** It is kept in view. */
  selected?: Row;
  /** Draws a `<tr>` of one line, with a key. `rowIndex` is for its `aria-rowindex`. */
  children(row: Row, rowIndex: number): ReactNode;
}

/** A table of any length, of which only the rows in view are drawn. */
export function LongList<Row>({ label, head, rows, selected, children }: LongListProps<Row>): ReactNode {
  const scroller = useRef<HTMLElement>(null);
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_PX,
    overscan: 3,
    scrollPaddingEnd: HEAD_PX,
    useFlushSync: false,
  });
  useEffect(() => {
    list.scrollToIndex(selected ? Math.max(0, rows.indexOf(selected)) : 0);
  }, [list, rows, selected]);
  const shown = list.getVirtualItems();
  const abovePx = shown[0]?.start ?? 0;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section ref={scroller} className={classes.scroller} aria-label={label} tabIndex={0}>
      <div style={{ height: list.getTotalSize() + HEAD_PX, paddingTop: abovePx, overflowAnchor: "none" }}>
        <table className={classes.table} aria-rowcount={rows.length + 1}>
          <thead>
            <tr aria-rowindex={1}>{head}</tr>
          </thead>
          <tbody>{shown.map(({ index }) => children(rows[index] as Row, index + 2))}</tbody>
        </table>
      </div>
    </section>
  );
}
