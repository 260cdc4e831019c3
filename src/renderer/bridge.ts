import type { Bridge } from "../shared/contract/index.ts";

export const bridge: Bridge = (window as unknown as { bureau: Bridge }).bureau;
