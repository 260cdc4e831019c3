import { z } from "zod";
import { CONTRACT } from "../../shared/contract/index.ts";
import { workspaceKindSchema, workspaceStateSchema } from "../../shared/contract/workspace.ts";
import { errorCodeSchema } from "../../shared/errors.ts";
import { instantSchema } from "../../shared/time.ts";

const versionSchema = z.string().regex(/^\d+(\.\d+)*(-[a-z]+\.?\d*)?$/);
/** A constant of the system or of a library: ECONNRESET, SQLITE_FULL. */
export const SYSTEM_CODE = /^[A-Z][A-Z\d]{0,15}(_[A-Z\d]{1,15}){0,7}$/;
/** A function, and a place in a file that is named without its folder. */
export const FRAME = /^([\w$.<>]+ )?[\w.-]+:\d+:\d+$/;

const word = z.string().regex(/^[a-z-]{1,24}$/);
/** As a client declares it, with no value filled in: "create", "GET /v1/trades/{id}". */
export const endpointSchema = z
  .string()
  .regex(/^[A-Za-z][\w /{}'.-]{0,119}$/)
  .catch("unnamed");

const faultSchema = z.object({
  name: z.string().regex(/^\w{1,40}$/),
  code: z.string().regex(SYSTEM_CODE).optional(),
  stack: z.array(z.string().regex(FRAME)),
});
export type Fault = z.infer<typeof faultSchema>;

const callNameSchema = z.string().refine((name) => Object.hasOwn(CONTRACT, name));
const activitySchema = z.enum([
  "poll",
  "signals",
  "accounts",
  "housekeeping",
  "start",
  "close",
  "window",
  "screen",
  "promise",
]);
export type Activity = z.infer<typeof activitySchema>;

/**
 * All that a log can hold. There is no field for a message, a name, an id or a URL, and a line that does not fit is
 * neither written nor read back. `faults` is an error, then its causes.
 */
const entrySchema = z.discriminatedUnion("event", [
  z.object({ event: z.literal("started"), host: workspaceStateSchema.shape.host, version: versionSchema }),
  z.object({ event: z.literal("stopped") }),
  z.object({ event: z.literal("workspace.opened"), kind: workspaceKindSchema }),
  z.object({ event: z.literal("workspace.closed") }),
  z.object({ event: z.literal("workspace.failed"), code: errorCodeSchema }),
  z.object({
    event: z.literal("call.failed"),
    call: callNameSchema.optional(),
    code: errorCodeSchema,
    faults: z.array(faultSchema).optional(),
  }),
  z.object({ event: z.literal("error"), during: activitySchema, faults: z.array(faultSchema) }),
  z.object({ event: z.literal("crashed"), faults: z.array(faultSchema) }),
  z.object({ event: z.literal("process.gone"), process: word, reason: word, exitCode: z.int() }),
  z.object({
    event: z.literal("request"),
    provider: word,
    method: z.enum(["GET", "POST", "PUT", "PATCH", "DELETE"]),
    endpoint: endpointSchema,
    sent: z.boolean(),
    status: z.int().nullable(),
    durationMs: z.number(),
    code: errorCodeSchema.optional(),
    networkCode: z.string().regex(SYSTEM_CODE).optional().catch(undefined),
  }),
]);
export type LogEntry = z.infer<typeof entrySchema>;

export const logLineSchema = z.object({ at: instantSchema }).and(entrySchema);
export type LogLine = z.infer<typeof logLineSchema>;
