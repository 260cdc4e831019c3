import { z } from "zod";
import { textField } from "../../reply-fields.ts";
import { type Area, idField, many } from "../endpoint.ts";

export const EVENTS = {
  list: {
    method: "GET",
    path: "/v1/events",
    query: ["size", "after_id", "type"],
    aside: true,
    reply: many({ id: idField, type: textField, created_at: textField, payload: z.unknown().optional() }),
    assumed: "reply",
  },
} as const satisfies Area;
