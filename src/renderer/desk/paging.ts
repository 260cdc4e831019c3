/** Leaves a few lines of the last page in sight. */
const SHARE_OF_A_PAGE = 0.85;

function scrolls(element: Element): boolean {
  return element.scrollHeight > element.clientHeight + 1 && getComputedStyle(element).overflowY === "auto";
}

/** The browser pages only what holds the focus, and on arrival that is the title, above what scrolls. */
export function turnPage(by: 1 | -1): void {
  const panes = [...document.querySelectorAll("main *:not(nav)")].filter(scrolls);
  const pane =
    panes.findLast((each) => each.contains(document.activeElement)) ??
    panes.sort((one, other) => other.clientWidth - one.clientWidth)[0];
  pane?.scrollBy({ top: by * pane.clientHeight * SHARE_OF_A_PAGE });
}
