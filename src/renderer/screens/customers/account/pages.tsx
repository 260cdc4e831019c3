import { type ReactNode, useState } from "react";
import { Pager } from "../../../components/Pager.tsx";

export interface Pages {
  cursor: string | undefined;
  /** Draws nothing for a list of one page. */
  pagerTo(next: string | null | undefined): ReactNode;
  rewind(): void;
}

/** The place in a list that is read newest first. */
export function usePages(): Pages {
  const [cursors, setCursors] = useState<string[]>([]);
  return {
    cursor: cursors.at(-1),
    pagerTo: (next = null) =>
      (next !== null || cursors.length > 0) && (
        <Pager cursors={cursors} next={next} labels={["Newer", "Older"]} onChange={setCursors} />
      ),
    rewind: () => setCursors([]),
  };
}
