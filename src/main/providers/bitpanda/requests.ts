import { createHash } from "node:crypto";
import { LIMITS } from "../../../shared/limits.ts";
import { SECOND_MS } from "../../../shared/time.ts";
import { declined } from "../declines.ts";
import type { ProviderError } from "../errors.ts";
import { isJsonObject, type JsonObject, writeJson } from "../json.ts";
import type { WireRequest } from "../wire.ts";
import type { AnyRequest, Endpoint, Upload } from "./endpoint.ts";

function unsendable(what: string): ProviderError {
  return declined("invalid_input", `${what} Nothing was sent.`);
}

function addressOf(baseUrl: string, { path }: Endpoint, request: AnyRequest): string {
  const filled = path.replace(/\{(.+?)\}/g, (_, name: string) => {
    const value = request.path?.[name] ?? "";
    // No escaping keeps a URL from reading dots alone as a step up the path.
    if (/^\.{0,2}$/.test(value)) throw unsendable(`"${value}" cannot be the ${name} of a request.`);
    return encodeURIComponent(value.toWellFormed());
  });
  const url = new URL(baseUrl);
  url.pathname = url.pathname.replace(/(\/v\d)?\/*$/, "") + filled;
  for (const [name, value] of Object.entries(request.query ?? {})) {
    for (const each of [value ?? []].flat()) url.searchParams.append(name, String(each));
  }
  return url.href;
}

function isUpload(value: unknown): value is Upload {
  return isJsonObject(value) && value.bytes instanceof Uint8Array;
}

function formOf(fields: JsonObject): { type: string; body: Uint8Array } {
  const parts = Object.entries(fields).map(([name, value]) => {
    const head = `Content-Disposition: form-data; name="${name}"`;
    if (!isUpload(value)) return { head, bytes: Buffer.from(String(value)) };
    const fileName = value.fileName.replace(/["\\\p{Cc}]/gu, "_");
    return {
      head: `${head}; filename="${fileName}"\r\nContent-Type: ${value.mediaType}`,
      bytes: value.bytes,
    };
  });
  // No content holds its own hash.
  const boundary = parts.reduce((hash, { bytes }) => hash.update(bytes), createHash("sha256")).digest("hex");
  const chunks = parts.flatMap(({ head, bytes }) => [
    Buffer.from(`--${boundary}\r\n${head}\r\n\r\n`),
    bytes,
    Buffer.from("\r\n"),
  ]);
  return {
    type: `multipart/form-data; boundary=${boundary}`,
    body: Buffer.concat([...chunks, Buffer.from(`--${boundary}--\r\n`)]),
  };
}

function contentOf(
  { multipart }: Endpoint,
  { body }: AnyRequest,
): { type?: string; body?: string | Uint8Array } {
  if (!body) return {};
  return multipart ? formOf(body) : { type: "application/json", body: writeJson(body) };
}

export function toWireRequest(
  baseUrl: string,
  endpoint: Endpoint,
  request: AnyRequest,
  accessToken: string | null,
): WireRequest {
  const { method, path, acts = false, maxReplyBytes } = endpoint;
  const { type, body } = contentOf(endpoint, request);
  const sendingMs = Math.floor((body?.length ?? 0) / LIMITS.slowestUploadBytesPerSecond) * SECOND_MS;
  const headers = Object.entries({
    Accept: endpoint.reply === "bytes" ? "*/*" : "application/json",
    "Content-Type": type,
    Authorization: accessToken && `Bearer ${accessToken}`,
    "bp-user-id": request.userId,
    ...request.headers,
  }).filter((header): header is [string, string] => typeof header[1] === "string");
  const broken = headers.find(([, value]) => !/^[ -~]+$/.test(value));
  if (broken) throw unsendable(`The value for ${broken[0]} is blank, or holds a character that no id has.`);
  return {
    operation: `${method} ${path}`,
    method,
    url: addressOf(baseUrl, endpoint, request),
    headers: Object.fromEntries(headers),
    body,
    priority: request.priority ?? "person",
    acts,
    aside: endpoint.aside,
    timeoutMs: endpoint.timeoutMs ?? (acts ? LIMITS.placeTimeoutMs + sendingMs : LIMITS.requestTimeoutMs),
    maxReplyBytes,
    secrets: [accessToken, request.body?.refresh_token].filter((token) => typeof token === "string"),
  };
}
