import { z } from "zod";
import {
  apiComparisonSchema,
  checkStepSchema,
  connectionHealthSchema,
  connectionSchema,
  operationSchema,
  providerInfoSchema,
  requestRecordSchema,
} from "../connections.ts";
import { fileIdSchema } from "../files.ts";
import { call } from "./call.ts";
import { jobIdSchema } from "./jobs.ts";

const nothing = z.object({});
const named = z.object({ name: z.string() });
const described = z.object({
  name: z
    .string()
    .trim()
    .min(1, "Give the connection a name.")
    .max(60, "A name has at most 60 characters.")
    .regex(/^\P{C}*$/u, "A name cannot hold control characters."),
  /** The object of `bureau connection add`: `provider`, and that provider's fields. */
  input: z.record(z.string(), z.unknown()),
  /** The paths of `private_key` fields for which Bureau is to make a new key. */
  makeKeys: z.array(z.string()).optional(),
  /** Answers the `unfamiliar_host` warning. */
  acceptHost: z.boolean().default(false),
});

export const connectionCalls = {
  "providers.list": call("public", nothing, z.object({ providers: z.array(providerInfoSchema) })),
  "providers.operations": call("public", nothing, z.object({ operations: z.array(operationSchema) })),
  "connections.list": call("read", nothing, z.object({ connections: z.array(connectionSchema) })),
  "connections.add": call("administer", described, connectionSchema),
  /** A secret that is left out or blank stays as it was. */
  "connections.update": call("administer", described, connectionSchema),
  "connections.pause": call("administer", named.extend({ paused: z.boolean() }), connectionSchema),
  /** Refused while it has orders that are still watched. */
  "connections.remove": call("administer", named, nothing),
  /** For a refresh token that may have leaked. The next request signs in afresh. */
  "connections.revoke": call("administer", named, z.object({ message: z.string() })),
  "connections.check": call("operate", named, z.object({ ok: z.boolean(), steps: z.array(checkStepSchema) })),
  /** With an OpenAPI file of its provider. It needs no keys, and sends nothing. */
  "connections.compare": call(
    "read",
    named.extend({ fileId: fileIdSchema, jobId: jobIdSchema }),
    apiComparisonSchema,
  ),
  "connections.health": call("read", nothing, z.object({ connections: z.array(connectionHealthSchema) })),
  /** Newest first. */
  "connections.requests": call("read", named, z.object({ requests: z.array(requestRecordSchema) })),
};
