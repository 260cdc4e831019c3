import { onTestFinished } from "vitest";
import { ProviderError } from "../../../../src/main/providers/errors.ts";
import { PROVIDERS } from "../../../../src/main/providers/registry.ts";
import { deskOn } from "../../../support/desk.ts";
import { createRegistrar } from "../../../support/registrar.ts";
import { scratchFolder } from "../../../support/scratch.ts";

export const lostReply = () => new ProviderError("provider_timeout", "No answer.", { mayHaveActed: true });
export const outage = () => new ProviderError("provider_unavailable", "It is down.", { mayHaveActed: false });

/** Lets the first request of that name take effect, and loses its reply. */
export function loseReplyTo(remote, wanted) {
  remote.intercept = (name, effect) => {
    const value = effect();
    if (name !== wanted) return value;
    remote.intercept = (_name, next) => next();
    throw lostReply();
  };
}

/** A desk with the registrar as its connection "reg", and a company that is ready for it. */
export async function office(options = {}) {
  const { remote, provider } = createRegistrar();
  PROVIDERS.push(provider);
  onTestFinished(() => void PROVIDERS.splice(PROVIDERS.indexOf(provider), 1));
  const opened = deskOn(scratchFolder(), options);
  const { call } = opened;
  await call("workspace.create", { kind: "live" });
  await call("connections.add", { name: "reg", input: { provider: "registrar" } });
  const fields = { legalName: "Sample Ltd", email: "desk@sample.example" };
  const { id } = await call("customers.create", { kind: "company", fields });
  const ask = (name, input = {}) =>
    call(`onboarding.${name}`, { customerId: id, connection: "reg", ...input });
  return {
    ...opened,
    remote,
    id,
    ask,
    submit: async () => ask("submit", { fingerprint: (await ask("prepare")).plan.fingerprint }),
    timeline: async () => (await call("customers.timeline", { id })).entries.reverse(),
    async addDirector(lastName) {
      const party = await call("parties.create", { kind: "person", fields: { firstName: "Sam", lastName } });
      await call("roles.set", { companyId: id, partyId: party.id, kind: "director" });
      return party.id;
    },
  };
}
