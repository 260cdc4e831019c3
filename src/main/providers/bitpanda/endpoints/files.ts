import { z } from "zod";
import { LIMITS } from "../../../../shared/limits.ts";
import { countField, textField } from "../../reply-fields.ts";
import { type Area, idField } from "../endpoint.ts";

const file = z.object({
  id: idField,
  name: textField,
  purpose: textField,
  mime_type: textField,
  size: countField,
});
/** The page has a list even for one file. */
const reply = z.object({ data: z.preprocess((data) => [data].flat(), z.tuple([file], file)) });

export const FILES = {
  upload: {
    method: "POST",
    path: "/v1/files",
    acts: true,
    multipart: true,
    body: ["purpose", "file"],
    reply,
    assumed: "reply",
  },
  details: { method: "GET", path: "/v1/files/{File-ID}", reply, assumed: "reply" },
  contents: {
    method: "GET",
    path: "/v1/files/{File-ID}/contents",
    reply: "bytes",
    timeoutMs: LIMITS.downloadTimeoutMs,
    maxReplyBytes: LIMITS.documentBytes,
  },
} as const satisfies Area;
