import { BureauError } from "../../../shared/errors.ts";
import type { Amount } from "../../../shared/money.ts";
import type { PracticeControl } from "../../../shared/practice.ts";
import type { Clock } from "../../../shared/time.ts";
import type { CallRole, ContentFault } from "./faults.ts";
import type { SimulatorStore } from "./store.ts";

/** How quickly a simulator answers and moves its orders. */
export interface Pace {
  /** Real time, whatever the clock says. */
  latencyMs: number;
  /** When an untouched order gets its deposit; null for never. */
  paysItselfAfterMs: number | null;
  /** How long a paid order stays in each status. */
  stepMs: number;
  expiresAfterMs: number;
}

/** An accepted call that changed an order's fate. */
export interface OrderAction {
  action: "exchange" | "refund" | "cancel" | "restore";
  atMs: number;
  address?: string;
  memo?: string;
}

export interface SimulatedOrder {
  id: string;
  token: string | null;
  /** In the provider's own word. */
  status: string;
  payoutAddress: string;
  actions: OrderAction[];
}

/** A 202 finishes a step later. With `executed`, money has moved in spite of the refusal. */
export type ForcedAcceptance = { status: 202 } | { status: 406 | 409 | 410; executed?: boolean };

export interface Simulator {
  name: string;
  provider: string;
  orders(): SimulatedOrder[];
  /** Those that apply now; none for an order that this simulator does not have. */
  controls(providerOrderId: string): PracticeControl[];
  /** `amount` sets the size of the deposit, for instance under the provider's minimum. */
  control(providerOrderId: string, control: PracticeControl, options?: { amount?: Amount }): void;
  /** Only at providers whose offers are accepted: how the next acceptance is answered. */
  forceAcceptance?(forced: ForcedAcceptance): void;
  /** Only at providers that weigh requests: the most seen in any 60 seconds, and how often it was too much. */
  weight?(): { peak: number; overruns: number };
  /** Only at providers that take customers on: how many it holds of each kind of record, such as `users`. */
  holdings?(): Record<string, number>;
  /** Only at providers that keep assets: gives a user a past to look at. */
  addSamplePast?(userId: string): void;
  /** Only at providers with a feed of events. */
  publishEvent?(type: string, payload: object): void;
}

export type OrderPanel = Pick<Simulator, "orders" | "controls" | "control">;

/** One panel for a simulator that keeps several kinds of order, or none. */
export function joinPanels(name: string, panels: readonly OrderPanel[]): OrderPanel {
  return {
    orders: () => panels.flatMap((panel) => panel.orders()),
    controls: (id) => panels.flatMap((panel) => panel.controls(id)),
    control(id, control, options) {
      const holder = panels.find((panel) => panel.orders().some((order) => order.id === id));
      if (!holder) throw new BureauError("not_found", `${name} has no practice order ${id}.`);
      holder.control(id, control, options);
    },
  };
}

export interface Surroundings {
  store: SimulatorStore;
  clock: Clock;
  random: () => number;
}

export interface Call {
  headers: Headers;
  /** For a parameter that is repeated, and for links back to the simulator. */
  url: URL;
  /** By the names in braces in the endpoint's path. */
  params: Record<string, string>;
  query: Record<string, string>;
  body: Buffer;
  nowMs: number;
  /** One of the endpoint's `contentFaults`, to be worked into a successful reply. */
  fault: ContentFault | null;
  /** To be added to every time that the reply states. */
  skewMs: number;
}

export interface Endpoint {
  method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  /** A parameter stands in braces: `/users/{id}`. */
  path: string;
  role: CallRole;
  /** Those that can happen here. Transport faults can happen anywhere. */
  contentFaults: readonly ContentFault[];
  answer(call: Call): Response;
}

/** What a provider's folder gives the server. */
export interface Protocol {
  simulator: Simulator;
  endpoints: Endpoint[];
  /** The object that `bureau connection add` reads. */
  connection(baseUrl: string): Record<string, unknown>;
}
