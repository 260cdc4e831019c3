/**
 * Runs in the page, so it stands alone. Lists where the top dialog, or else the window, does not hold together:
 * it scrolls sideways, a control or a text is cut off, or two texts overlap.
 */
export function layoutFaults() {
  const SLACK_PX = 2;
  const LEAST_ROOM_PX = 72;
  const LEAST_FIELD_PX = 32;
  const LEAST_LETTERS_A_LINE = 5;
  const CONTROLS = "a[href], button, input, select, textarea, summary, [role=tab], [role=slider]";
  const AXES = [
    { from: "left", to: "right", overflow: "overflowX", content: "scrollWidth", at: "scrollLeft" },
    { from: "top", to: "bottom", overflow: "overflowY", content: "scrollHeight", at: "scrollTop" },
  ];
  const WINDOW = { left: 0, top: 0, right: innerWidth, bottom: innerHeight };
  const root = [...document.querySelectorAll("[aria-modal=true]")].at(-1) ?? document.querySelector("#root");
  const faults = new Set();

  const quote = (text) => `"${text.trim().replace(/\s+/g, " ").slice(0, 40)}"`;
  const describe = (element) =>
    `<${element.localName}> ${quote(element.ariaLabel || element.labels?.[0]?.textContent || element.textContent)}`;
  const isShown = (element) => element.checkVisibility({ opacityProperty: true, visibilityProperty: true });
  const size = (box, { from, to }) => box[to] - box[from];
  const within = (box, frame) => ({
    left: Math.max(box.left, frame.left),
    top: Math.max(box.top, frame.top),
    right: Math.min(box.right, frame.right),
    bottom: Math.min(box.bottom, frame.bottom),
  });
  const sticksOut = (box, frame, { from, to }) =>
    box[from] < frame[from] - SLACK_PX || box[to] > frame[to] + SLACK_PX;

  const knownFrames = new Map();
  /** The element and its ancestors that clip what they hold, innermost first. */
  function framesOf(element) {
    if (!element || element === document.body) return [];
    if (!knownFrames.has(element)) {
      const style = getComputedStyle(element);
      const outer = style.position === "fixed" ? [] : framesOf(element.parentElement);
      const clips = style.overflow !== "visible" && !["inline", "contents"].includes(style.display);
      const own = { element, style, box: element.getBoundingClientRect() };
      knownFrames.set(element, clips || style.position === "sticky" ? [own, ...outer] : outer);
    }
    return knownFrames.get(element);
  }
  const scrolls = ({ style }, axis) => ["auto", "scroll"].includes(style[axis.overflow]);
  const isPanned = ({ element }) => element.matches(".react-flow");
  const isForScreenReaders = ({ box }) => box.width <= 1 && box.height <= 1;
  const abbreviates = ({ style }) => style.textOverflow === "ellipsis" || style.webkitLineClamp !== "none";

  /** Whether some of the box stays out of sight however a person scrolls. */
  function isCutOff(start, frames, axis) {
    let box = start;
    for (const frame of frames) {
      if (frame.style[axis.overflow] === "visible") continue;
      if (isPanned(frame)) box = frame.box;
      else if (scrolls(frame, axis)) {
        if (box[axis.from] + frame.element[axis.at] < frame.box[axis.from] - SLACK_PX) return true;
        if (frame.element[axis.content] > size(frame.box, axis) + SLACK_PX) box = frame.box;
      } else if (sticksOut(box, frame.box, axis)) {
        if (!abbreviates(frame) || size(frame.box, axis) < SLACK_PX) return true;
        box = within(box, frame.box);
      }
    }
    return sticksOut(box, WINDOW, axis);
  }

  function mayScrollSideways(element) {
    if (element.matches("[data-scrolls-sideways], pre, textarea")) return true;
    const table = element.querySelector("table, [role=table], [role=grid]");
    return table?.textContent === element.textContent;
  }

  if (document.documentElement.scrollWidth > innerWidth) faults.add("the window scrolls sideways");
  for (const element of [root, ...root.querySelectorAll("*")]) {
    const isWider = element.scrollWidth > element.clientWidth + SLACK_PX;
    const isTaller = element.scrollHeight > element.clientHeight + SLACK_PX;
    const [frame] = isWider || isTaller ? framesOf(element) : [];
    if (frame?.element !== element || !isShown(element)) continue;
    if (isWider && scrolls(frame, AXES[0]) && !mayScrollSideways(element)) {
      const culprit = [...element.querySelectorAll("*")].find(
        (inner) =>
          framesOf(inner.parentElement)[0] === frame &&
          inner.getBoundingClientRect().right > frame.box.right + SLACK_PX,
      );
      faults.add(`scrolls sideways, to reach ${describe(culprit ?? element)}`);
    }
    const hasRoom = frame.box.height >= Math.min(LEAST_ROOM_PX, element.scrollHeight / 2);
    if (isTaller && scrolls(frame, AXES[1]) && !hasRoom && !element.matches("textarea"))
      faults.add(`only ${Math.round(frame.box.height)} px are left for ${describe(element)}`);
  }

  for (const control of root.querySelectorAll(CONTROLS)) {
    const box = control.getBoundingClientRect();
    const frames = getComputedStyle(control).position === "fixed" ? [] : framesOf(control.parentElement);
    if (!isShown(control) || [{ box }, ...frames].some(isForScreenReaders)) continue;
    const isField = control.matches(
      "select, textarea, input:not([type=checkbox], [type=radio], [type=file])",
    );
    if (AXES.some((axis) => isCutOff(box, frames, axis))) faults.add(`cut off: ${describe(control)}`);
    else if (isField && box.width < LEAST_FIELD_PX) faults.add(`too narrow to use: ${describe(control)}`);
  }

  const lines = [];
  const texts = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  while (texts.nextNode()) {
    const { data: text, parentElement: parent } = texts.currentNode;
    if (text.trim() === "" || !isShown(parent)) continue;
    const frames = framesOf(parent);
    if (frames.some(isForScreenReaders)) continue;
    const moves = (frame) =>
      frame.style.position === "sticky" || AXES.some((axis) => scrolls(frame, axis)) || isPanned(frame);
    const depth = frames.some(moves) ? frames.findIndex(moves) : frames.length;
    const clip = (box, by) =>
      by.reduce((left, frame) => (frame.style.overflow === "visible" ? left : within(left, frame.box)), box);
    range.selectNodeContents(texts.currentNode);
    const boxes = range.getClientRects();
    if (boxes.length > 4 && text.length / boxes.length < LEAST_LETTERS_A_LINE)
      faults.add(`squeezed: ${quote(text)}`);
    for (const box of boxes) {
      if (box.width < 1) continue;
      // A line's box is taller than its letters.
      const margin = box.height / 4;
      const ink = { left: box.left, right: box.right, top: box.top + margin, bottom: box.bottom - margin };
      if (AXES.some((axis) => isCutOff(ink, frames, axis))) faults.add(`cut off: ${quote(text)}`);
      const layer = frames[depth];
      const floats = frames.some(({ style }) => style.position === "sticky");
      lines.push({
        node: texts.currentNode,
        text,
        layer,
        floats,
        laidOut: clip(ink, frames.slice(0, depth)),
        seen: clip(ink, frames),
      });
    }
  }
  lines.sort((one, other) => one.laidOut.top - other.laidOut.top);
  for (const [index, one] of lines.entries()) {
    for (let next = index + 1; lines[next]?.laidOut.top < one.laidOut.bottom; next++) {
      const other = lines[next];
      // An ellipsis gives a text a second box, and what sticks to an edge is meant to cover what scrolls by.
      if (one.node === other.node || one.floats !== other.floats) continue;
      const shared =
        one.layer === other.layer ? within(one.laidOut, other.laidOut) : within(one.seen, other.seen);
      if (size(shared, AXES[0]) > SLACK_PX && size(shared, AXES[1]) > 0)
        faults.add(`${quote(one.text)} overlaps ${quote(other.text)}`);
    }
  }
  return [...faults];
}
