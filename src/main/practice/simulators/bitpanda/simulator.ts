import { joinPanels, type Protocol, type Surroundings } from "../simulator.ts";
import { AREAS } from "./areas.ts";
import { publishEvent } from "./events.ts";
import { openGateway } from "./gateway.ts";
import { openPartner } from "./partner.ts";
import type { BitpandaSpec } from "./spec.ts";

export function simulateBitpanda(spec: BitpandaSpec, surroundings: Surroundings): Protocol {
  const { name, provider, clientId, clientSecret } = spec;
  const gateway = openGateway(spec, surroundings);
  const partner = openPartner(spec, surroundings, gateway.newId);
  const areas = AREAS.map((open) => open(partner));
  const panels = areas.flatMap(({ panel }) => panel ?? []);
  return {
    simulator: {
      name,
      provider,
      ...joinPanels(name, panels),
      publishEvent: (type, payload) => publishEvent(partner, type, payload),
      holdings: () => Object.assign({}, ...areas.map(({ holdings }) => holdings?.())),
    },
    endpoints: gateway.endpoints(areas.flatMap(({ routes }) => routes)),
    connection: (baseUrl) => ({ provider, clientId, clientSecret, baseUrl }),
  };
}
