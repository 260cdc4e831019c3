import { joinPanels, type Protocol, type Surroundings } from "../simulator.ts";
import { addSamplePast } from "./account/sample-past.ts";
import { AREAS } from "./areas.ts";
import { publishEvent } from "./events.ts";
import { openGateway, type Route } from "./gateway.ts";
import { openPartner } from "./partner.ts";
import type { BitpandaSpec } from "./spec.ts";

export function simulateBitpanda(spec: BitpandaSpec, surroundings: Surroundings): Protocol {
  const { name, provider, clientId, clientSecret } = spec;
  const gateway = openGateway(spec, surroundings);
  const partner = openPartner(spec, surroundings, gateway.newId);
  const areas = AREAS.map((open) => open(partner));
  const panels = areas.flatMap(({ panel }) => panel ?? []);
  const caughtUp = (route: Route): Route => ({
    ...route,
    answer(call) {
      for (const { catchUp } of areas) catchUp?.(call.nowMs);
      return route.answer(call);
    },
  });
  return {
    simulator: {
      name,
      provider,
      ...joinPanels(name, panels),
      publishEvent: (type, payload) => publishEvent(partner, type, payload),
      addSamplePast: (userId) => addSamplePast(partner, userId),
      forceAcceptance: areas.find((area) => area.forceAcceptance)?.forceAcceptance,
      holdings: () => Object.assign({}, ...areas.map(({ holdings }) => holdings?.())),
    },
    endpoints: gateway.endpoints(areas.flatMap(({ routes }) => routes.map(caughtUp))),
    connection: (baseUrl) => ({ provider, clientId, clientSecret, baseUrl }),
  };
}
