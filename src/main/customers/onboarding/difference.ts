import { isDeepStrictEqual } from "node:util";
import type { PlannedStep } from "../../providers/onboarding.ts";
import type { Delivery } from "./accounts.ts";
import type { StoredStep } from "./submissions.ts";

export interface Difference {
  steps: StoredStep[];
  /** Changes that the provider takes no request for. */
  unsendable: StoredStep[];
}

const WAITING = { state: "pending", finishedAt: null } as const;

function removal({ key, title, values, payload, canDelete }: Delivery): StoredStep {
  const content = { values: [], before: values, payload, previous: null };
  return { ...WAITING, ...content, change: "delete", key, title, canUpdate: false, canDelete };
}

/** Null where the provider holds just this already. */
function stepFor(planned: PlannedStep, last: Delivery | undefined): StoredStep | null {
  const { key, title, values, canUpdate = false, canDelete = false } = planned;
  // Compared as it will be stored, or an undefined field would count as a change for ever.
  const payload: unknown = JSON.parse(JSON.stringify(planned.payload ?? null));
  if (last && isDeepStrictEqual(last.payload, payload)) return null;
  const content = { values, before: last?.values ?? [], payload, previous: last?.payload ?? null };
  return { ...WAITING, ...content, change: last ? "update" : "create", key, title, canUpdate, canDelete };
}

/** What takes a provider from what it was sent to what it should hold. */
export function differenceOf(plan: readonly PlannedStep[], deliveries: readonly Delivery[]): Difference {
  const wanted = new Set(plan.map(({ key }) => key));
  if (wanted.size < plan.length) throw new Error("Two steps of a plan have the same key.");
  const sent = new Map(deliveries.map((delivery) => [delivery.key, delivery]));
  // Deletes go first, so that an old shareholder and a new one never add up to more than the whole.
  const changes = [
    ...deliveries
      .filter(({ key }) => !wanted.has(key))
      .map(removal)
      .reverse(),
    ...plan.flatMap((planned) => stepFor(planned, sent.get(planned.key)) ?? []),
  ];
  const canSend = ({ change, canUpdate, canDelete }: StoredStep) =>
    ({ create: true, update: canUpdate, delete: canDelete })[change];
  return { steps: changes.filter(canSend), unsendable: changes.filter((step) => !canSend(step)) };
}

/** What the provider holds once a step has had its effect. */
export function afterDelivery(deliveries: readonly Delivery[], step: StoredStep): Delivery[] {
  const { key, title, values, payload, canDelete } = step;
  if (step.change === "delete") return deliveries.filter((each) => each.key !== key);
  const delivery = { key, title, values, payload, canDelete };
  const position = deliveries.findIndex((each) => each.key === key);
  return position < 0 ? [...deliveries, delivery] : deliveries.with(position, delivery);
}
