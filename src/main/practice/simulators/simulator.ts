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

export interface Simulator {
  name: string;
  provider: string;
  orders(): SimulatedOrder[];
  /** Those that apply now; none for an order that this simulator does not have. */
  controls(providerOrderId: string): PracticeControl[];
  /** `amount` sets the size of the deposit, for instance under the provider's minimum. */
  control(providerOrderId: string, control: PracticeControl, options?: { amount?: Amount }): void;
  /** Only at providers that weigh requests: the most seen in any 60 seconds, and how often it was too much. */
  weight?(): { peak: number; overruns: number };
}

export interface Surroundings {
  store: SimulatorStore;
  clock: Clock;
  random: () => number;
}

export interface Call {
  headers: Headers;
  query: Record<string, string>;
  body: Buffer;
  nowMs: number;
  /** One of the endpoint's `contentFaults`, to be worked into a successful reply. */
  fault: ContentFault | null;
  /** To be added to every time that the reply states. */
  skewMs: number;
}

export interface Endpoint {
  method: "GET" | "POST";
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
