import { z } from "zod";
import { toProblem } from "../../../shared/errors.ts";
import { DAY_MS, MINUTE_MS, SECOND_MS, toInstant } from "../../../shared/time.ts";
import { createTurns } from "../../workspace/turns.ts";
import { ProviderError } from "../errors.ts";
import { readJsonObject } from "../json.ts";
import type { ClientContext } from "../provider.ts";
import { OAUTH } from "./endpoints/oauth.ts";
import { isRefused } from "./replies.ts";
import type { Send } from "./sender.ts";
import type { Settings } from "./settings.ts";

const ENTRY = "tokens";
const USUAL_LIFE_MS = 10 * MINUTE_MS;
/** A token is renewed with a tenth of its life left, so that it does not end on the way. */
const USED_SHARE = 0.9;

const tokensSchema = z.object({
  access: z.string(),
  refresh: z.string().nullable(),
  issuedAt: z.iso.datetime(),
  renewAt: z.iso.datetime(),
});
type Tokens = z.infer<typeof tokensSchema>;

/** One connection's tokens. Whatever fails here has `mayHaveActed: false`: the call behind it was not made. */
export interface Session {
  /** A token that works, and is not the `refused` one. */
  accessToken(refused?: string): Promise<string>;
  /** Proves the client's own credentials, whatever tokens are held. */
  signIn(): Promise<void>;
  /** Ends the refresh token at Bitpanda and forgets both. False if none was held. */
  revoke(): Promise<boolean>;
}

export function openSession(
  settings: Settings,
  { name, secrets, clock }: ClientContext,
  send: Send,
): Session {
  const credentials = { client_id: settings.clientId, client_secret: settings.clientSecret };
  const turns = createTurns();
  let held: Tokens | null = null;
  let renewing: Promise<string> | null = null;

  function inTurn<Value>(work: () => Promise<Value>): Promise<Value> {
    return turns.take(ENTRY, work).catch((error) => {
      const { code, message } = toProblem(error);
      const details = error instanceof ProviderError ? error.details : {};
      throw new ProviderError(code, message, { ...details, mayHaveActed: false });
    });
  }

  async function recall(): Promise<Tokens | null> {
    held ??= tokensSchema.safeParse(readJsonObject((await secrets.get(ENTRY)) ?? "")).data ?? null;
    return held;
  }

  async function obtain(grant: Record<string, string>): Promise<string> {
    const askedAtMs = clock.nowMs();
    const { body } = await send(OAUTH.token, { body: grant }, null);
    const lifeMs = body.expires_in ? body.expires_in * SECOND_MS : USUAL_LIFE_MS;
    const tokens = {
      access: body.access_token,
      refresh: body.refresh_token,
      issuedAt: toInstant(askedAtMs),
      renewAt: toInstant(askedAtMs + lifeMs * USED_SHARE),
    };
    await secrets.set(ENTRY, JSON.stringify(tokens));
    held = tokens;
    return tokens.access;
  }

  async function fromCredentials(): Promise<string> {
    try {
      return await obtain({ grant_type: "client_credentials", ...credentials });
    } catch (error) {
      if (!isRefused(error) || error.status === 401) throw error;
      const message = `${error.message} Check the client ID and secret of ${name}.`;
      throw new ProviderError("unauthorized", message, error.details);
    }
  }

  function serves(tokens: Tokens, refused: string | undefined): boolean {
    return tokens.access !== refused && clock.nowMs() < Date.parse(tokens.renewAt);
  }

  async function renew(refused: string | undefined): Promise<string> {
    const tokens = await recall();
    if (tokens && serves(tokens, refused)) return tokens.access;
    if (!tokens?.refresh || clock.nowMs() - Date.parse(tokens.issuedAt) >= DAY_MS) return fromCredentials();
    try {
      return await obtain({
        grant_type: "refresh_token",
        client_id: settings.clientId,
        refresh_token: tokens.refresh,
      });
    } catch (error) {
      if (!(error instanceof ProviderError) || ["rate_limited", "cancelled"].includes(error.code))
        throw error;
      // Refused, or used up by a request whose reply was lost.
      held = { ...tokens, refresh: null };
      return fromCredentials();
    }
  }

  return {
    async accessToken(refused) {
      if (held && serves(held, refused)) return held.access;
      // Calls that wait together share one renewal, and its failure too.
      renewing ??= inTurn(() => renew(refused)).finally(() => {
        renewing = null;
      });
      return renewing;
    },
    signIn: () => inTurn(async () => void (await fromCredentials())),
    revoke: () =>
      inTurn(async () => {
        const refresh = (await recall())?.refresh;
        if (refresh) await send(OAUTH.revoke, { body: { ...credentials, refresh_token: refresh } }, null);
        await secrets.delete(ENTRY);
        held = null;
        return Boolean(refresh);
      }),
  };
}
