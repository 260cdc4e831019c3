import { parse as parseYaml } from "yaml";
import { BureauError } from "../../../shared/errors.ts";
import { describeBytes } from "../../../shared/files.ts";
import { LIMITS } from "../../../shared/limits.ts";
import type { FileSource } from "../../files/streams.ts";
import { isJsonObject, type JsonObject } from "../../providers/json.ts";
import { decodedChunks, judgeEncoding } from "../../tables/encoding.ts";

export function objectAt(value: unknown): JsonObject {
  return isJsonObject(value) ? value : {};
}

export function listAt(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

export function unusableFile(message: string): BureauError {
  return new BureauError("invalid_input", message, { field: "openapi" });
}

function parsed(name: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // YAML also takes JSON with trailing commas, and says where a broken file breaks.
  }
  try {
    return parseYaml(text, {
      merge: true,
      uniqueKeys: false,
      logLevel: "error",
      maxAliasCount: LIMITS.openApiSteps,
    });
  } catch (error) {
    const cause = String(error instanceof Error ? error.message : error).replace(/:?\n.*/s, "");
    throw unusableFile(`${name} is neither whole JSON nor YAML: ${cause.slice(0, 200)}.`);
  }
}

export async function readDocument(source: FileSource): Promise<JsonObject> {
  const { name, bytes } = source;
  if (bytes > LIMITS.openApiBytes) {
    const message = `${name} has ${describeBytes(bytes)}. An OpenAPI file may have ${describeBytes(LIMITS.openApiBytes)}.`;
    throw new BureauError("too_large", message, { field: "openapi" });
  }
  const chunks = await Array.fromAsync(decodedChunks(source, await judgeEncoding(source)));
  // An end-of-file mark is what old Windows tools leave.
  const text = chunks
    .join("")
    .replace(/\r\n?/g, "\n")
    .replace(/\cZ\s*$/, "");
  if (text.trim() === "") throw unusableFile(`${name} is empty.`);
  if (/^\s*</.test(text))
    throw unusableFile(`${name} is a web page. Use the file that its "Download" link gives.`);
  const document = objectAt(parsed(name, text));
  if (document.swagger)
    throw unusableFile(`${name} is in the older Swagger 2 format. Bureau reads OpenAPI 3.`);
  if (!document.openapi || Object.keys(objectAt(document.paths)).length === 0) {
    throw unusableFile(`${name} describes no API: an OpenAPI file has "openapi" and "paths" at its top.`);
  }
  return document;
}
