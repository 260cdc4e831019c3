import { fileURLToPath } from "node:url";
import { z } from "zod";
import { ProviderError } from "../../src/main/providers/errors.ts";
import { ValuesRefused } from "../../src/main/providers/onboarding.ts";
import { partiesInRole } from "../../src/shared/customers/dossier.ts";

const choices = (...values) => values.map((value) => ({ value, label: `Label of ${value}` }));

/**
 * A provider that takes customers on, in memory. It never notices a double, so only Bureau can prevent one.
 * `remote.intercept(name, effect)` stands between Bureau and every request.
 */
export function createRegistrar() {
  const remote = {
    things: [],
    requests: [],
    lastId: 0,
    state: "waiting_on_provider",
    forms: [],
    canTell: true,
    intercept: (_name, effect) => effect(),
  };
  const request = async (name, effect) =>
    remote.intercept(name, () => {
      remote.requests.push(name);
      return effect();
    });
  const find = (key) => remote.things.find((thing) => thing.key === key);

  async function resultOf({ key, id }, account) {
    if (key !== "account") return { remoteIds: { [key]: id } };
    await account.secret.set(`token-of-${id}`);
    return { remoteId: id };
  }

  function stepOf(party, path, more) {
    const value = party.facts[path];
    return { values: [{ label: path, value, ref: { partyId: party.id, path } }], payload: value, ...more };
  }

  function apply({ key, change, payload, values }, account) {
    if (payload === "Refused") {
      throw new ValuesRefused("A name was refused.", [{ message: "Not that.", ref: values[0].ref }], null);
    }
    const thing = change === "create" ? { key, id: `r${++remote.lastId}` } : find(key);
    if (!thing) throw new ProviderError("provider_refused", "No such thing.", { mayHaveActed: false });
    if (change !== "create" && thing.id !== (account.remoteIds[key] ?? account.remoteId)) {
      throw new ProviderError("provider_refused", "Wrong id.", { mayHaveActed: false });
    }
    remote.things = remote.things.filter((each) => each !== thing);
    if (change !== "delete") remote.things.push({ ...thing, payload });
    return thing;
  }

  const onboarding = {
    linkFields: [{ id: "token", kind: "secret", label: "Token" }],
    async link({ token }, _applicant, account) {
      await account.secret.set(token);
      const id = await request("link", () => find("account")?.id);
      if (token.startsWith(`token-of-${id}`)) return { remoteId: id };
      throw new ProviderError("unauthorized", "That token is not known.", { mayHaveActed: false });
    },
    prepare: async () => ({ forms: remote.forms, reference: null }),
    checklist: ({ dossier: { customer } }) =>
      customer.facts.email
        ? []
        : [{ message: "Give an e-mail.", ref: { partyId: customer.id, path: "email" } }],
    plan: ({ dossier, answers }) => [
      stepOf(dossier.customer, "legalName", { key: "account", title: "Account", canUpdate: true }),
      stepOf(dossier.customer, "email", { key: "email", title: "E-mail" }),
      ...partiesInRole(dossier, "director").map((party) =>
        stepOf(party, "lastName", {
          key: `director/${party.id}`,
          title: party.name,
          canUpdate: true,
          canDelete: true,
        }),
      ),
      ...Object.entries(answers).map(([key, payload]) => ({ key, title: key, values: [], payload })),
    ],
    run: async (step, { account }) =>
      resultOf(await request(`run ${step.key}`, () => apply(step, account)), account),
    async look({ key, change }, { account }) {
      const thing = await request(`look ${key}`, () => find(key));
      if (!remote.canTell) return { outcome: "cannot_tell", reason: "It keeps no list." };
      if (change === "delete") return thing ? { outcome: "absent" } : { outcome: "found", result: {} };
      if (change === "update" || !thing) return { outcome: "absent" };
      return { outcome: "found", result: await resultOf(thing, account) };
    },
    async read(account, priority) {
      const token = await account.secret.get();
      const state = await request(`read ${priority}`, () => remote.state);
      if (!token?.startsWith(`token-of-${account.remoteId}`)) {
        throw new ProviderError("unauthorized", "Wrong token.", { mayHaveActed: false });
      }
      const file = {
        id: "f1",
        title: "A file",
        facts: [],
        actions: [{ id: "fetch", label: "Fetch", reads: true }],
      };
      const lists = [{ id: "files", title: "Files", items: [file] }];
      return { state, summary: `It is ${state}.`, reasons: [], facts: [], links: [], lists };
    },
    actions: () => [
      {
        id: "close",
        label: "Close",
        confirm: "This is for good.",
        fields: [{ id: "reason", kind: "single", label: "Reason", choices: choices("moved") }],
      },
    ],
    act: ({ actionId }) =>
      request(`act ${actionId}`, () => {
        if (actionId === "fetch")
          return { message: "Fetched.", file: { name: "a.txt", bytes: Buffer.from("hello") } };
        remote.state = "closed";
        return { message: "Closed." };
      }),
  };

  const provider = {
    id: "registrar",
    name: "Registrar",
    description: "Keeps accounts, for tests.",
    fields: [],
    usesOrderTokens: false,
    settings: z.object({}),
    ownHosts: null,
    echoesAddressesExactly: true,
    operations: [],
    budget: () => ({ key: "registrar", limit: 100, reserve: 10, windowMs: 60_000, placeWeight: 1 }),
    connect: () => ({ onboarding }),
  };
  return { remote, provider };
}

export const SAMPLE_FORM = {
  id: "aml",
  title: "Questions",
  questions: [
    {
      id: "terms",
      kind: "accept",
      label: "Terms, version 1",
      links: [{ label: "Terms", url: "https://t.example" }],
    },
    { id: "source", kind: "single", label: "Source", choices: choices("salary", "other") },
    { id: "detail", kind: "text", label: "Which?", when: { questionId: "source", values: ["other"] } },
    {
      id: "pep",
      kind: "single",
      label: "PEP",
      choices: choices("yes", "no"),
      known: { values: ["no"], ref: null },
    },
  ],
};

/** For the `program` option of a command. */
export const BUREAU_WITH_REGISTRAR = [
  process.execPath,
  fileURLToPath(new URL("./bureau-with-registrar.ts", import.meta.url)),
];
