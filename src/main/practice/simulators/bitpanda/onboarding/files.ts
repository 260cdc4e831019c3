import type { Call } from "../../simulator.ts";
import { invalid, json, notFound, Rejection } from "../envelope.ts";
import type { Area, Partner } from "../partner.ts";

const SCANS = /^(application\/pdf|image\/(bmp|x-ms-bmp|x-bmp|jpeg|png|heic|heif))$/;
const SCANNED = [
  "idcard_both_sides",
  "idcard_front",
  "idcard_back",
  "paper_id",
  "passport",
  "driving_licence",
  "residence_permit",
  "proof_of_address",
];
const TYPES = new Map<string, RegExp[]>([
  ...SCANNED.map((purpose): [string, RegExp[]] => [purpose, [SCANS]]),
  ["verification_report", [/^application\/(pdf|json)$/]],
  ["selfie_video", [/^video\//]],
  ["other", [SCANS, /^video\//]],
]);
/** A larger file is held without its content, to keep the practice workspace small. */
const KEPT_BYTES = 1024 * 1024;

export interface StoredFile {
  id: string;
  name: string;
  purpose: string;
  mime_type: string;
  size: number;
}

function partsOf({ headers, body }: Call): Map<string, { head: string; bytes: Buffer }> {
  const [, boundary] =
    /^multipart\/form-data;.*boundary="?([^";]+)/.exec(headers.get("content-type") ?? "") ?? [];
  if (!boundary) throw invalid("file", "is required");
  const parts = `\r\n${body.toString("latin1")}`.split(`\r\n--${boundary}`).slice(1, -1);
  return new Map(
    parts.map((part) => {
      const gap = part.indexOf("\r\n\r\n");
      const head = Buffer.from(part.slice(0, gap), "latin1").toString();
      return [
        /; name="(.*?)"/.exec(head)?.[1] ?? "",
        { head, bytes: Buffer.from(part.slice(gap + 4), "latin1") },
      ];
    }),
  );
}

export function filesArea(partner: Partner): Area {
  const files = partner.shelf<StoredFile>("files");
  const contents = partner.shelf<string>("file-contents");

  function upload(call: Call): Response {
    const parts = partsOf(call);
    const purpose = parts.get("purpose")?.bytes.toString() ?? "";
    const { head, bytes } = parts.get("file") ?? { head: "", bytes: Buffer.alloc(0) };
    const name = /filename="(.*?)"/.exec(head)?.[1] ?? "";
    const type = /content-type: *(\S+)/i.exec(head)?.[1] ?? "";
    if (!TYPES.has(purpose)) throw invalid("purpose", "is invalid");
    if (!/^[^.].{2,254}$/.test(name))
      throw invalid("file", "needs a name of 3 to 255 characters, with no dot first");
    if (bytes.length < 15 || bytes.length > 200_000_000)
      throw invalid("file", "must have 15 bytes to 200 MB");
    if (!TYPES.get(purpose)?.some((allowed) => allowed.test(type)))
      throw invalid("file", "is of a type that does not fit");
    const file = { id: partner.newId(), name, purpose, mime_type: type, size: bytes.length };
    files.set(file.id, file);
    // Every other purpose is personal data, which is never given back.
    if (purpose === "other" && bytes.length <= KEPT_BYTES) contents.set(file.id, bytes.toString("base64"));
    return json({ data: [file] }, 201);
  }

  function fileOf({ params }: Call): StoredFile {
    const file = files.get(params["File-ID"] ?? "");
    if (!file) throw notFound("File");
    return file;
  }

  function download(call: Call): Response {
    const content = contents.get(fileOf(call).id);
    if (content === undefined) throw new Rejection(403, "forbidden", "This file cannot be downloaded.");
    return new Response(Buffer.from(content, "base64"), {
      headers: { "content-type": "application/octet-stream" },
    });
  }

  return {
    routes: [
      { method: "POST", path: "/v1/files", role: "onboard", answer: upload },
      {
        method: "GET",
        path: "/v1/files/{File-ID}",
        role: "look_up",
        answer: (call) => ({ data: [fileOf(call)] }),
      },
      { method: "GET", path: "/v1/files/{File-ID}/contents", role: "look_up", answer: download },
    ],
    holdings: () => ({ uploads: files.all().length }),
  };
}
