import { type OwnershipQuestion, resolveOwnership } from "../src/main/customers/ownership/resolve.ts";
import type { Holding } from "../src/shared/customers/links.ts";
import type { Figure } from "./run.ts";

const RUNS = 15;
const SHARES = ["41.5", "27.25", "18.01"];

interface Shape {
  name: string;
  width(entities: number): number;
  /** Every so many companies is also held by one that it holds. */
  crossHeldEvery?: number;
}

const SHAPES: Shape[] = [
  { name: "10 layers, wider", width: (entities) => entities / 10 },
  { name: "10 to a layer, deeper", width: () => 10 },
  { name: "10 layers with cross-holdings", width: (entities) => entities / 10, crossHeldEvery: 7 },
];

/** The whole lowest layer holds the company, every company has three holders above it, and the top layer is people. */
function layered(entities: number, { width: widthOf, crossHeldEvery }: Shape): OwnershipQuestion {
  const width = widthOf(entities);
  const holdings: Holding[] = [];
  const hold = (owner: number, owned: number | string, percent: string) =>
    holdings.push({ ownerId: `${owner}`, ownedId: `${owned}`, percent });
  for (let at = 0; at < entities - width; at++) {
    if (at < width) hold(at, "company", `${100 / width}`);
    const layerAbove = at - (at % width) + width;
    for (const [step, share] of SHARES.entries()) hold(layerAbove + ((at + step * step) % width), at, share);
    if (crossHeldEvery && at % crossHeldEvery === 0 && at < entities - 2 * width) hold(at, at + width, "7.5");
  }
  const parties = Array.from({ length: entities }, (_, at) => ({
    id: `${at}`,
    name: `Sample ${at}`,
    kind: at < entities - width ? ("company" as const) : ("person" as const),
  }));
  parties.push({ id: "company", name: "Sample company", kind: "company" });
  return { companyId: "company", parties, holdings, roles: [], thresholdPercent: "25" };
}

function timeMs(question: OwnershipQuestion, repeats: number): number {
  const startMs = performance.now();
  for (let run = 0; run < repeats; run++) resolveOwnership(question);
  return (performance.now() - startMs) / repeats;
}

export async function measure(): Promise<Figure[]> {
  return SHAPES.flatMap((shape) => {
    const [small, large] = [layered(200, shape), layered(2_000, shape)];
    // In turns, and for about as long each, so that a busy machine slows both alike.
    const runs = Array.from({ length: RUNS }, () => ({
      smallMs: timeMs(small, 10),
      largeMs: timeMs(large, 1),
    }));
    const smallMs = Math.min(...runs.map((run) => run.smallMs));
    const largeMs = Math.min(...runs.map((run) => run.largeMs));
    return [
      { name: `${shape.name}: 2,000 entities`, value: largeMs, unit: "ms" },
      { name: `${shape.name}: 2,000 against 200`, value: largeMs / smallMs, unit: "times", atMost: 20 },
    ];
  });
}
