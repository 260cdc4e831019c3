import { isJsonObject, type JsonObject } from "../../json.ts";
import { type Account, type Step, ValuesRefused } from "../../onboarding.ts";
import type { Call } from "../api.ts";
import { FILES } from "../endpoints/files.ts";
import { USERS } from "../endpoints/users.ts";
import { isRefused } from "../replies.ts";
import { ABSENT, bodyOf, type Courier, changesOf, idOf, userPath } from "./delivery.ts";
import type { Payload } from "./sheet.ts";

/** A new verification replaces the old one whole, so it also names the files that were added since. */
function withFileIds(body: JsonObject, account: Account): JsonObject {
  if (!isJsonObject(body.verification)) return body;
  const { report, files } = body.verification as { report: string; files: string[] };
  const added = Object.keys(account.sent).flatMap((key) => /^attachment\/(.+)/.exec(key)?.[1] ?? []);
  const ids = [...new Set([...files, ...added])].flatMap((key) => account.remoteIds[key] ?? []);
  return { ...body, verification: { ...body.verification, report: idOf(account, report), files: ids } };
}

function userCourier(call: Call): Courier {
  /** Null where the partner's contract rules the search out. */
  async function namesakesOf(step: Step) {
    try {
      return (await call(USERS.search, { query: { email: String(bodyOf(step).email) } })).body.data;
    } catch (error) {
      if (isRefused(error, 404)) return [];
      if (isRefused(error, 403)) return null;
      throw error;
    }
  }

  async function create(step: Step, account: Account): Promise<string> {
    // Looking first also means that a user found after a lost reply is this request's, and nobody else's.
    const [holder] = (await namesakesOf(step)) ?? [];
    if (holder && holder.external_id === bodyOf(step).external_id) return holder.id;
    if (holder) {
      const message = `${account.connection} has a user with this e-mail address already. If that is this customer, link them to user ${holder.id}.`;
      throw new ValuesRefused(
        message,
        [{ message, ref: { partyId: account.customerId, path: "email" } }],
        null,
      );
    }
    const fatca = (account.sent.fatca as Payload | undefined)?.body.fatca ?? [];
    return (await call(USERS.create, { body: { ...withFileIds(bodyOf(step), account), fatca } })).body.data
      .id;
  }

  return {
    async run(step, { account }) {
      if (account.remoteId === null) return { remoteId: await create(step, account) };
      await call(USERS.update, { path: userPath(account), body: withFileIds(changesOf(step), account) });
      return {};
    },
    async look(step, { account }) {
      if (step.change === "update") return ABSENT;
      if (account.remoteId !== null) return account.linked ? { outcome: "found", result: {} } : ABSENT;
      const namesakes = await namesakesOf(step);
      if (namesakes === null) {
        const reason = `${account.connection} does not let this desk search its users. Sending again makes no second one, since the desk's reference must be unique; if it is refused, ask Bitpanda for the user's ID and link it.`;
        return { outcome: "cannot_tell", reason };
      }
      const sent = bodyOf(step);
      const digits = (phone: unknown) => String(phone).replace(/\D/g, "");
      const user = namesakes.find(({ external_id, phone }) =>
        external_id === null
          ? phone === null || digits(phone) === digits(sent.phone)
          : external_id.toLowerCase() === String(sent.external_id).toLowerCase(),
      );
      return user ? { outcome: "found", result: { remoteId: user.id } } : ABSENT;
    },
  };
}

function fileCourier(call: Call): Courier {
  return {
    async run(step, { readDocument }) {
      const { purpose, file } = bodyOf(step);
      const { documentId, ...named } = file as { documentId: string; fileName: string; mediaType: string };
      const body = { purpose, file: { ...named, bytes: await readDocument(documentId) } };
      return { remoteIds: { [step.key]: (await call(FILES.upload, { body })).body.data[0].id } };
    },
    look: async (step, { account }) => ({
      outcome: "cannot_tell",
      reason: `${account.connection} lists no uploads, so Bureau cannot tell whether "${step.title}" arrived. Sending it again may leave a spare copy there, which belongs to no account.`,
    }),
  };
}

function attachmentCourier(call: Call): Courier {
  return {
    async run(step, { account }) {
      const files = (bodyOf(step).files as string[]).map((key) => idOf(account, key));
      await call(USERS.addFiles, { path: userPath(account), body: { files } });
      return {};
    },
    // It names a file that is there already, so saying it twice makes no second one.
    look: async () => ABSENT,
  };
}

/** It makes no request: the user's takes its answers from what the account has stored. */
const fatcaCourier: Courier = { run: async () => ({}), look: async () => ABSENT };

export function userCouriers(call: Call): Record<string, Courier> {
  return {
    user: userCourier(call),
    file: fileCourier(call),
    attachment: attachmentCourier(call),
    fatca: fatcaCourier,
  };
}
