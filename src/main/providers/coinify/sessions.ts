import { toProblem } from "../../../shared/errors.ts";
import { SECOND_MS } from "../../../shared/time.ts";
import { declined } from "../declines.ts";
import { ProviderError } from "../errors.ts";
import type { JsonObject } from "../json.ts";
import type { Account } from "../onboarding.ts";
import type { ClientContext } from "../provider.ts";
import { countField, partField, textField } from "../reply-fields.ts";
import type { Priority } from "../wire.ts";
import { type Call, ignoreReply, Refusal } from "./calls.ts";

const USUAL_LIFE_SECONDS = 1200;
/** A token is given up early, so that it does not run out on the way. */
const USED_SHARE_OF_LIFE = 0.9;

const grantSchema = partField({ access_token: textField, refresh_token: textField, expires_in: countField });

interface Session {
  accessToken: string;
  refreshToken: string | null;
  goodUntilMs: number;
}

export interface Sessions {
  /** Calls made as this customer's trader. */
  as(account: Account): Call;
  signOut(account: Account): Promise<void>;
}

/** Access and refresh tokens live in memory only: the offline token in the vault gets new ones at any time. */
export function traderSessions(call: Call, { name, clock }: ClientContext): Sessions {
  // By offline token, so that one that was replaced or is only being tried has no session but its own.
  const held = new Map<string, Session>();
  const renewing = new Map<string, Promise<Session>>();

  function signIn(body: JsonObject, token: string, priority?: Priority): Promise<Session> {
    const askedAtMs = clock.nowMs();
    return call("sign in", { body, secrets: [token], priority }, ({ data, unusable }) => {
      const { access_token, refresh_token, expires_in } = grantSchema.parse(data);
      if (access_token === null) throw unusable("a sign-in that has no access token");
      const lifeMs = (expires_in ?? USUAL_LIFE_SECONDS) * SECOND_MS * USED_SHARE_OF_LIFE;
      return { accessToken: access_token, refreshToken: refresh_token, goodUntilMs: askedAtMs + lifeMs };
    });
  }

  function shutOut(error: Refusal): ProviderError {
    const message = `${error.message} It does not accept this customer's token: link the customer again, or reset their offline token.`;
    return new ProviderError("unauthorized", message, error.details);
  }

  async function renew(offlineToken: string, priority?: Priority): Promise<Session> {
    const refreshToken = held.get(offlineToken)?.refreshToken;
    // Dropped first: if the reply is lost, this refresh token may be spent.
    held.delete(offlineToken);
    if (refreshToken) {
      try {
        return await signIn(
          { grant_type: "refresh_token", refresh_token: refreshToken },
          refreshToken,
          priority,
        );
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
      }
    }
    try {
      return await signIn(
        { grant_type: "offline_token", offline_token: offlineToken },
        offlineToken,
        priority,
      );
    } catch (error) {
      throw error instanceof Refusal ? shutOut(error) : error;
    }
  }

  async function sessionOf(offlineToken: string, priority?: Priority, refused?: Session): Promise<Session> {
    const session = held.get(offlineToken);
    if (session && session !== refused && clock.nowMs() < session.goodUntilMs) return session;
    const renewal =
      renewing.get(offlineToken) ??
      renew(offlineToken, priority)
        .then((fresh) => {
          held.set(offlineToken, fresh);
          return fresh;
        })
        .finally(() => renewing.delete(offlineToken));
    renewing.set(offlineToken, renewal);
    return renewal;
  }

  async function offlineTokenOf({ secret }: Account): Promise<string> {
    const token = await secret.get().catch((error: unknown) => {
      const { code, message } = toProblem(error);
      throw declined(code, message);
    });
    if (token !== null) return token;
    const message = `This customer's token for ${name} is not on this computer. Link the customer again, or reset their offline token.`;
    throw declined("key_missing", message);
  }

  const as: Sessions["as"] = (account) => async (operation, request, read) => {
    const offlineToken = await offlineTokenOf(account);
    const send = ({ accessToken }: Session) => call(operation, { ...request, bearer: accessToken }, read);
    const session = await sessionOf(offlineToken, request.priority);
    try {
      return await send(session);
    } catch (error) {
      if (!(error instanceof Refusal && error.isAboutToken)) throw error;
    }
    // A request whose token was refused has done nothing, so even one that acts may go again.
    return send(await sessionOf(offlineToken, request.priority, session));
  };

  return {
    as,
    async signOut(account) {
      const offlineToken = await offlineTokenOf(account);
      const { accessToken, refreshToken } = await sessionOf(offlineToken);
      held.delete(offlineToken);
      if (refreshToken === null) return;
      // Assumed: the token goes under the name that it has in a sign-in.
      const request = { body: { refresh_token: refreshToken }, bearer: accessToken, secrets: [refreshToken] };
      await call("sign out", request, ignoreReply);
    },
  };
}
