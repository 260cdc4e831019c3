import type { fileCalls } from "../../shared/contract/files.ts";
import { LIMITS } from "../../shared/limits.ts";
import type { OpenHandlers } from "../workspace/handlers.ts";
import { readBytes } from "./streams.ts";

export const fileHandlers: OpenHandlers<keyof typeof fileCalls> = {
  "files.begin": ({ name, bytes }, { files }) => files.begin(name, bytes),
  async "files.append"({ id, offset, base64 }, { files }) {
    await files.append(id, offset, Buffer.from(base64, "base64"));
    return {};
  },
  async "files.read"({ id, offset }, { files }) {
    const chunk = await readBytes(files.source(id), { start: offset, end: offset + LIMITS.fileChunkBytes });
    return { base64: chunk.toString("base64") };
  },
  async "files.save"({ id }, { files, askWhereToSave }) {
    const { name } = files.source(id);
    if (!askWhereToSave) return { outcome: "download" };
    const path = await askWhereToSave(name);
    if (path === null) return { outcome: "declined" };
    await files.saveAs(id, path);
    return { outcome: "saved" };
  },
  async "files.release"({ id }, { files }) {
    await files.release(id);
    return {};
  },
};
