import { BureauError } from "../../shared/errors.ts";
import { readRequests } from "../providers/health.ts";
import type { Handlers } from "../workspace/context.ts";
import {
  addConnection,
  describeConnection,
  pauseConnection,
  removeConnection,
  revokeTokens,
  updateConnection,
} from "./editing.ts";
import { providerNamed } from "./fields.ts";
import { getConnection, listConnections } from "./records.ts";

export const connectionHandlers = {
  "connections.list": (context) => ({
    connections: listConnections(context.db).map((record) => describeConnection(context, record)),
  }),
  "connections.add": addConnection,
  "connections.update": updateConnection,
  "connections.pause": (context, { name, paused }) => pauseConnection(context, name, paused),
  "connections.remove": async (context, { name }) => {
    await removeConnection(context, name);
    return {};
  },
  "connections.revoke": (context, { name }) => revokeTokens(context, name),
  "connections.check": async ({ links }, { name }) => {
    const steps = await (await links.open(name)).client.check();
    return { ok: steps.every(({ outcome }) => outcome !== "failed"), steps };
  },
  "connections.compare": ({ db, files, jobs }, { name, fileId, jobId }) => {
    const provider = providerNamed(getConnection(db, name).provider);
    const declarations = provider.declarations?.();
    if (!declarations) {
      throw new BureauError("not_allowed", `Bureau cannot compare ${provider.name} with an OpenAPI file.`);
    }
    return jobs.run("connections.compare", { source: files.source(fileId), declarations }, jobId);
  },
  "connections.health": async ({ db, links }) => {
    const opened = await Promise.allSettled(listConnections(db).map(({ name }) => links.open(name)));
    return {
      connections: opened.flatMap((link) => (link.status === "fulfilled" ? [link.value.health()] : [])),
    };
  },
  "connections.requests": ({ db }, { name }) => ({
    requests: readRequests(db, getConnection(db, name).name),
  }),
} satisfies Partial<Handlers>;
