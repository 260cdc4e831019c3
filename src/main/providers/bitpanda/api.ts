import type { CheckStep } from "../../../shared/connections.ts";
import { checkStep } from "../check-step.ts";
import type { ClientContext } from "../provider.ts";
import { clockStep } from "../provider-clock.ts";
import type { AnyRequest, Endpoint, ReplyOf, RequestTo } from "./endpoint.ts";
import { type Answer, isRefused } from "./replies.ts";
import { openSender } from "./sender.ts";
import { openSession, type Session } from "./session.ts";
import type { Settings } from "./settings.ts";

/** Fails with a `ProviderError`, which is a `Refused` where Bitpanda said no. */
export type Call = <E extends Endpoint>(endpoint: E, request: RequestTo<E>) => Promise<Answer<ReplyOf<E>>>;

/** What Whitelabel and Crypto Pay have in common: signing in, and calling a declared endpoint. */
export interface Api {
  call: Call;
  session: Session;
  /** `probe` makes one read with the new token, and says in a sentence what it found. */
  check(probe?: () => Promise<string>): Promise<CheckStep[]>;
}

export function openApi(settings: Settings, context: ClientContext): Api {
  const send = openSender(settings.baseUrl, context);
  const session = openSession(settings, context, send);

  const call: Call = async (endpoint, typedRequest) => {
    const request = typedRequest as AnyRequest;
    const token = await session.accessToken();
    try {
      return await send(endpoint, request, { token, renewable: true });
    } catch (error) {
      // A 401 is turned away at the door, so even a call that acts may be repeated.
      if (!isRefused(error, 401)) throw error;
      return send(endpoint, request, { token: await session.accessToken(token), renewable: false });
    }
  };

  async function check(probe?: () => Promise<string>): Promise<CheckStep[]> {
    const signIn = await checkStep("Sign-in", async () => {
      await session.signIn();
      return `${context.name} accepted the client ID and secret.`;
    });
    const access = probe && signIn.outcome === "passed" ? [await checkStep("Access", probe)] : [];
    return [signIn, ...access, clockStep(context.wire.clockOffsetMs())];
  }

  return { call, session, check };
}
