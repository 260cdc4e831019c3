import { z } from "zod";
import { countField, textField } from "../../reply-fields.ts";
import { type Area, idField } from "../endpoint.ts";

export const OAUTH = {
  token: {
    method: "POST",
    path: "/v1/oauth/token",
    body: ["grant_type", "client_id", "client_secret", "refresh_token"],
    reply: z.object({
      access_token: idField.pipe(z.string().regex(/^[!-~]+$/, "cannot stand in a header")),
      refresh_token: textField,
      expires_in: countField,
    }),
  },
  revoke: {
    method: "POST",
    path: "/v1/oauth/revoke",
    acts: true,
    body: ["client_id", "client_secret", "refresh_token"],
    reply: "none",
  },
} as const satisfies Area;
