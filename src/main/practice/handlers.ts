import { parseAsset } from "../../shared/assets.ts";
import type { Handlers } from "../workspace/context.ts";
import { applyControl, controlsOf } from "./controls.ts";
import { sampleAddress } from "./sample-addresses.ts";

export const practiceHandlers = {
  "practice.sampleAddress": ({ kind }, { asset }) => ({
    address: kind === "practice" ? sampleAddress(parseAsset(asset)) : null,
  }),
  "practice.controls": (context, { id }) => ({ controls: controlsOf(context, id) }),
  "practice.control": (context, { id, control }) => applyControl(context, id, control),
} satisfies Partial<Handlers>;
