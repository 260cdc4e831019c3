import { Graph, layout, type Point } from "@dagrejs/dagre";
import { describePercent } from "../../../../shared/customers/ownership.ts";
import type { Structure } from "./structure.ts";

export const BOX = { width: 184, height: 48 };
const LABEL_CHARACTER_WIDTH = 8;
/** More could not be read, and would take long to lay out. */
const MOST_LINES = 80;

interface Link {
  from: string;
  to: string;
  label: string;
  isControl: boolean;
}

export interface Line extends Link {
  path: string;
  labelAt: Point;
}

export interface Layout {
  boxes: { id: string; position: Point }[];
  lines: Line[];
  isPartial: boolean;
}

function linksOf({ holdings, roles }: Structure): Link[] {
  return [
    ...holdings.map(({ ownerId, ownedId, percent }) => ({
      from: ownerId,
      to: ownedId,
      label: describePercent(percent),
      isControl: false,
    })),
    ...roles.map(({ partyId, companyId, kind }) => ({
      from: partyId,
      to: companyId,
      label: kind === "controller" ? "controls" : "manages",
      isControl: true,
    })),
  ];
}

/** Nearest first. In this order dagre also keeps the company at the bottom of a loop. */
function linksAbove(id: string, links: Link[]): Link[] {
  const into = Map.groupBy(links, ({ to }) => to);
  const reached = new Set([id]);
  const found: Link[] = [];
  for (const each of reached) {
    for (const link of into.get(each) ?? []) {
      if (found.push(link) === MOST_LINES) return found;
      reached.add(link.from);
    }
  }
  return found;
}

function pathThrough(points: Point[]): string {
  return `M${points.map(({ x, y }) => `${x},${y}`).join(" L")}`;
}

/** Owners above what they own. A structure that is too large is drawn from the selected company upwards. */
export function layOut(structure: Structure, selectedId: string): Layout {
  const all = linksOf(structure);
  const isPartial = all.length > MOST_LINES;
  const bottomId = isPartial ? selectedId : structure.ownership.companyId;
  const links = linksAbove(bottomId, all);
  const ids = [...new Set([bottomId, ...links.map(({ from }) => from)])];

  const graph = new Graph({ multigraph: true }).setGraph({ rankdir: "BT", nodesep: 12, ranksep: 44 });
  for (const id of ids) graph.setNode(id, { ...BOX });
  for (const { from, to, label } of links) {
    graph.setEdge(
      to,
      from,
      { width: label.length * LABEL_CHARACTER_WIDTH, height: 18, labelpos: "c" },
      label,
    );
  }
  layout(graph);

  return {
    isPartial,
    boxes: ids.map((id) => {
      const { x, y } = graph.node(id);
      return { id, position: { x: x - BOX.width / 2, y: y - BOX.height / 2 } };
    }),
    lines: links.map((link) => {
      const { points, x, y } = graph.edge(link.to, link.from, link.label);
      return { ...link, path: pathThrough(points.toReversed()), labelAt: { x, y } };
    }),
  };
}
