import { z } from "zod";
import { DAY_MS, SECOND_MS } from "../../../../shared/time.ts";
import type { Call, Endpoint } from "../simulator.ts";
import type { PartnerKey } from "./partner-key.ts";
import { bodyOf, refusal, route } from "./routes.ts";
import type { CoinifySpec } from "./spec.ts";
import { ACCESS_LIFE_MS, bearerOf, type Traders } from "./traders.ts";

const SESSIONS_KEPT = 10;

const signUpRequest = z.object({
  email: z.email(),
  partnerId: z.string(),
  accountType: z.enum(["individual", "corporate"]).default("individual"),
  profile: z.object({
    address: z
      .object({ country: z.string().length(2), state: z.string().length(2).optional() })
      .refine(({ country, state }) => country !== "US" || state, { path: ["state"] }),
  }),
  trustedEmailValidationToken: z.string(),
  generateOfflineToken: z.boolean().default(false),
});
const signInRequest = z.discriminatedUnion("grant_type", [
  z.object({ grant_type: z.literal("offline_token"), offline_token: z.string() }),
  z.object({ grant_type: z.literal("refresh_token"), refresh_token: z.string() }),
]);

/** Signing up, in and out. */
export function accessEndpoints(spec: CoinifySpec, traders: Traders, key: PartnerKey): Endpoint[] {
  function signUp(call: Call) {
    const { email, accountType, profile, ...request } = bodyOf(call, signUpRequest);
    if (request.partnerId !== spec.partnerId) throw refusal(401, "invalid_partner", "No such partner");
    if (key.vouchedEmail(request.trustedEmailValidationToken, call.nowMs) !== email) {
      throw refusal(401, "invalid_token", "The validation token is for another address");
    }
    if (traders.withEmail(email)) throw refusal(409, "trader_exists", "This email address is in use");
    const id = traders.nextId("trader");
    const offlineToken = traders.newToken("offline", id);
    const blank = {
      sessions: [],
      provided: {},
      completedAtMs: null,
      attempts: [],
      tradeIds: [],
      bankAccounts: [],
    };
    traders.save({ ...blank, id, email, accountType, residence: profile.address, offlineToken });
    return { trader: { id, email }, ...(request.generateOfflineToken && { offlineToken }) };
  }

  function signIn(call: Call) {
    const request = bodyOf(call, signInRequest);
    const token = request.grant_type === "offline_token" ? request.offline_token : request.refresh_token;
    const trader = traders.namedBy(token);
    const isGood =
      request.grant_type === "offline_token"
        ? trader?.offlineToken === token
        : trader?.sessions.some(({ refresh, atMs }) => refresh === token && call.nowMs < atMs + DAY_MS);
    if (!trader || !isGood) throw refusal(401, "invalid_grant", "The token is not valid");
    const [access, refresh] = [traders.newToken("access", trader.id), traders.newToken("refresh", trader.id)];
    const others = trader.sessions.filter((session) => session.refresh !== token);
    traders.save({
      ...trader,
      sessions: [{ access, refresh, atMs: call.nowMs }, ...others].slice(0, SESSIONS_KEPT),
    });
    return {
      access_token: access,
      token_type: "bearer",
      expires_in: ACCESS_LIFE_MS / SECOND_MS,
      refresh_token: refresh,
    };
  }

  function revoke(call: Call) {
    const trader = traders.caller(call);
    const { refresh_token } = bodyOf(call, z.object({ refresh_token: z.string() }));
    traders.save({ ...trader, sessions: trader.sessions.filter(({ refresh }) => refresh !== refresh_token) });
  }

  function resetOfflineToken(call: Call) {
    const trader = traders.withEmail(key.vouchedEmail(bearerOf(call) ?? "", call.nowMs));
    if (!trader) throw refusal(404, "user_not_found", "No user has this email address");
    const offlineToken = traders.newToken("offline", trader.id);
    traders.save({ ...trader, offlineToken });
    return { offlineToken };
  }

  return [
    route("POST /signup/trader 201", "onboard", signUp, { missing_field: ({ trader }) => ({ trader }) }),
    route("POST /auth 200", "sign_in", signIn, {
      missing_field: (grant) => ({ ...grant, access_token: undefined }),
    }),
    route("POST /auth/revoke 204", "sign_in", revoke),
    route("POST /users/reset-offline-token 200", "sign_in", resetOfflineToken, { missing_field: () => ({}) }),
  ];
}
