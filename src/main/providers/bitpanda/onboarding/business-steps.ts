import { dayOf } from "../../../../shared/period.ts";
import { ProviderError } from "../../errors.ts";
import { type JsonObject, jsonNumber } from "../../json.ts";
import type { Account, Step, StepResult } from "../../onboarding.ts";
import type { Call } from "../api.ts";
import { BUSINESSES, MEMBERS, type MemberKind, type WireMember } from "../endpoints/businesses.ts";
import { allOf, numberedPages } from "../paging.ts";
import { isRefused } from "../replies.ts";
import { ABSENT, bodyOf, businessPath, type Courier, changesOf, idOf } from "./delivery.ts";

const FRACTIONS = ["ownership_percentage", "direct_ownership_percentage"];

function businessCourier(call: Call): Courier {
  async function idsOf({ id, user_id }: { id: string; user_id: string | null }): Promise<StepResult> {
    if (user_id) return { remoteId: user_id, remoteIds: { business: id } };
    try {
      const { body, unusable } = await call(BUSINESSES.details, { path: { "Business-ID": id } });
      if (!body.data.user_id) throw unusable(`business ${id}, but without the ID of its user`);
      return { remoteId: body.data.user_id, remoteIds: { business: id } };
    } catch (error) {
      // This read did nothing, but the business exists.
      if (!(error instanceof ProviderError)) throw error;
      throw new ProviderError(error.code, error.message, { ...error.details, mayHaveActed: true });
    }
  }

  return {
    async run(step, { account }) {
      if (account.remoteId === null)
        return idsOf((await call(BUSINESSES.create, { body: bodyOf(step) })).body.data);
      await call(BUSINESSES.update, { path: businessPath(account), body: changesOf(step) });
      return {};
    },
    async look(step, { account }) {
      if (step.change === "update") return ABSENT;
      if (account.remoteId !== null) return { outcome: "found", result: {} };
      const external_id = String(bodyOf(step).external_id);
      const listed = await allOf(
        numberedPages((page) => call(BUSINESSES.list, { query: { ...page, external_id } })),
      );
      const business = listed.find(
        (each) => (each.external_id ?? external_id).toLowerCase() === external_id.toLowerCase(),
      );
      return business ? { outcome: "found", result: await idsOf(business) } : ABSENT;
    },
  };
}

/** A payload keeps a share as text, so that no digit is lost. */
function withNumbers(body: JsonObject): JsonObject {
  const entries = Object.entries(body).map(([name, value]) => [
    name,
    FRACTIONS.includes(name) && typeof value === "string" ? jsonNumber(value) : value,
  ]);
  return Object.fromEntries(entries);
}

export function nameIn({ legal_name, first_name, last_name }: JsonObject): string {
  return [legal_name, first_name, last_name].filter(Boolean).join(" ");
}

/** Three of the five kinds take no reference of the desk's, so name and date of birth must do. */
function isSame(held: WireMember, sent: JsonObject): boolean {
  if (held.external_id !== null && held.external_id === sent.external_id) return true;
  const folded = (name: string) => name.normalize("NFKC").toLowerCase().replace(/\s+/g, " ");
  const sameBirth = held.birth_date === null || dayOf(held.birth_date) === sent.birth_date;
  return sameBirth && folded(nameIn(held)) === folded(nameIn(sent));
}

export function memberPath(account: Account, kind: MemberKind, id: string): Record<string, string> {
  return { ...businessPath(account), [MEMBERS[kind].idName]: id };
}

function memberCourier(call: Call, kind: MemberKind): Courier {
  const { endpoints } = MEMBERS[kind];
  const pathOf = (step: Step, account: Account) => memberPath(account, kind, idOf(account, step.key));
  const listAll = (account: Account) =>
    allOf(numberedPages((query) => call(endpoints.list, { path: businessPath(account), query })));
  const isGone = async (step: Step, account: Account) =>
    !(await listAll(account)).some(({ id }) => id === idOf(account, step.key));

  return {
    async run(step, { account }) {
      if (step.change === "create") {
        const { body } = await call(endpoints.create, {
          path: businessPath(account),
          body: withNumbers(bodyOf(step)),
        });
        return { remoteIds: { [step.key]: body.data.id } };
      }
      const path = pathOf(step, account);
      if (step.change === "update") {
        await call(endpoints.update, { path, body: withNumbers(changesOf(step)) });
        return {};
      }
      try {
        await call(endpoints.remove, { path });
      } catch (error) {
        if (!isRefused(error, 404) || !(await isGone(step, account))) throw error;
      }
      return {};
    },
    async look(step, { account }) {
      if (step.change === "update") return ABSENT;
      if (step.change === "delete")
        return (await isGone(step, account)) ? { outcome: "found", result: {} } : ABSENT;
      const claimed = new Set(Object.values(account.remoteIds));
      const unclaimed = (await listAll(account)).filter(({ id }) => !claimed.has(id));
      const member = unclaimed.find((held) => isSame(held, bodyOf(step)));
      if (member) return { outcome: "found", result: { remoteIds: { [step.key]: member.id } } };
      if (unclaimed.every((held) => nameIn(held) !== "")) return ABSENT;
      const reason = `${account.connection} lists someone without a name, who may be "${step.title}". Ask Bitpanda before sending it again.`;
      return { outcome: "cannot_tell", reason };
    },
  };
}

export function businessCouriers(call: Call): Record<string, Courier> {
  const kinds = Object.keys(MEMBERS) as MemberKind[];
  return {
    business: businessCourier(call),
    ...Object.fromEntries(kinds.map((kind) => [kind, memberCourier(call, kind)])),
  };
}
