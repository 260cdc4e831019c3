// The `bureau` command with one more provider, of which no screen has heard.
import { PROVIDERS } from "../../src/main/providers/registry.ts";
import { createRegistrar, SAMPLE_FORM } from "./registrar.ts";

const { remote, provider } = createRegistrar();
remote.forms = [SAMPLE_FORM];
remote.things = JSON.parse(process.env.REGISTRAR_HOLDS ?? "[]");
PROVIDERS.push(provider);
await import("../../src/main/hosts/cli/main.ts");
