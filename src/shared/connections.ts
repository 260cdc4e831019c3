import { z } from "zod";
import { problemSchema } from "./errors.ts";
import { orderKindSchema } from "./instructions.ts";
import { instantSchema } from "./time.ts";

/** One input of a provider's connection form. The screen draws these and knows no provider. */
const connectionFieldSchema = z.object({
  /** Where the value goes in the connection's object, with dots: `urls.rates`. */
  path: z.string(),
  label: z.string(),
  /**
   * A `secret` is kept in the vault and never comes back. So is a `private_key`, an RSA key in PEM that is pasted or
   * made on saving.
   */
  kind: z.enum(["text", "secret", "private_key", "url", "choice"]),
  optional: z.boolean().optional(),
  help: z.string().optional(),
  placeholder: z.string().optional(),
  choices: z.array(z.object({ value: z.string(), label: z.string() })).optional(),
});
export type ConnectionField = z.infer<typeof connectionFieldSchema>;

export const providerInfoSchema = z.object({
  id: z.string(),
  name: z.string(),
  description: z.string(),
  fields: z.array(connectionFieldSchema),
  /** Reading an order takes a token as well as its id. */
  usesOrderTokens: z.boolean(),
  /** It signs in with tokens that can be revoked. */
  issuesTokens: z.boolean().optional(),
  /** It keeps accounts, with markets, portfolios and settlement to look after. */
  hasBackOffice: z.boolean().optional(),
  /** It gives its partners an OpenAPI file, with which Bureau can compare itself. */
  hasOpenApi: z.boolean().optional(),
  /** The kinds of order that it takes. */
  kinds: z.array(orderKindSchema).readonly(),
});
export type ProviderInfo = z.infer<typeof providerInfoSchema>;

export const connectionSchema = z.object({
  name: z.string(),
  provider: z.string(),
  /** The values of every field that is not a secret, by path. For a private key, its public half. */
  settings: z.record(z.string(), z.string()),
  /** A paused connection is not asked for quotes. Its orders are still watched. */
  paused: z.boolean(),
  simulated: z.boolean(),
});
export type Connection = z.infer<typeof connectionSchema>;

export const checkStepSchema = z.object({
  /** What was tried: "Keys and signature". */
  name: z.string(),
  outcome: z.enum(["passed", "warning", "failed"]),
  message: z.string(),
});
export type CheckStep = z.infer<typeof checkStepSchema>;

export const requestRecordSchema = z.object({
  at: instantSchema,
  operation: z.string(),
  httpStatus: z.number().nullable(),
  durationMs: z.number(),
  problem: problemSchema.nullable(),
  /** Both are cut short, with secrets removed. */
  request: z.string(),
  reply: z.string(),
});
export type RequestRecord = z.infer<typeof requestRecordSchema>;

export const connectionHealthSchema = z.object({
  connection: z.string(),
  /** Set while the provider does not answer usefully. */
  outage: z.object({ since: instantSchema, problem: problemSchema, retryAt: instantSchema }).nullable(),
  lastSuccessAt: instantSchema.nullable(),
  budget: z.object({ used: z.number(), limit: z.number(), reserve: z.number(), windowMs: z.number() }),
  /** Over the requests in the log. */
  latencyMs: z.object({ median: z.number(), slowest: z.number() }).nullable(),
  requests: z.number(),
  errors: z.number(),
  /** The provider's clock minus this computer's. */
  clockOffsetMs: z.number().nullable(),
});
export type ConnectionHealth = z.infer<typeof connectionHealthSchema>;

export const operationSchema = z.object({ provider: z.string(), method: z.string(), path: z.string() });
export type Operation = z.infer<typeof operationSchema>;

/** Where what Bureau sends or expects is not what the provider's OpenAPI file describes. */
const mismatchSchema = z.object({
  method: z.string(),
  path: z.string(),
  kind: z.enum(["absent", "not_sent", "not_taken", "reply_lacks", "reply_differs"]),
  /** `data[].id`. Null where it concerns the whole endpoint or reply. */
  field: z.string().nullable(),
  /** False where Bureau would only have one thing less to show. */
  matters: z.boolean(),
  message: z.string(),
});
export type Mismatch = z.infer<typeof mismatchSchema>;

export const apiComparisonSchema = z.object({
  /** No mismatch matters. */
  ok: z.boolean(),
  endpoints: z.number(),
  /** Those that matter come first. */
  mismatches: z.array(mismatchSchema),
  /** References to other files, or to nothing. */
  unfollowed: z.array(z.string()),
});
export type ApiComparison = z.infer<typeof apiComparisonSchema>;

export function describeComparison({ endpoints, mismatches, unfollowed }: ApiComparison): string[] {
  const serious = mismatches.filter(({ matters }) => matters).length;
  const minor = mismatches.length - serious;
  const verdict = serious === 1 ? "1 mismatch matters" : `${serious || "no"} mismatches matter`;
  const rest = minor > 0 ? `, and ${minor} ${minor === 1 ? "is" : "are"} minor` : "";
  const summary = `Compared ${endpoints} endpoints: ${mismatches.length > 0 ? verdict + rest : "no mismatch was found"}.`;
  if (unfollowed.length === 0) return [summary];
  const first = unfollowed[0]?.slice(0, 120);
  return [
    summary,
    `What lies behind ${unfollowed.length} of its references, such as ${first}, is not in the file and was not compared.`,
  ];
}
