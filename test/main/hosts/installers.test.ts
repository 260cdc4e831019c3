import { execFileSync } from "node:child_process";
import { cpSync, globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { validateConfiguration } from "app-builder-lib/out/util/config/config.js";
import { expect, onTestFinished, test } from "vitest";
import { parse } from "yaml";
import { root } from "../../../scripts/checkout.js";
import { outsideArchive } from "../../../src/main/hosts/build-output.ts";
import { createJobs } from "../../../src/main/jobs/jobs.ts";
import { scratchFolder } from "../../support/scratch.ts";

const config = parse(readFileSync(join(root, "electron-builder.yml"), "utf8"));
const validate = (options) => validateConfiguration(options, { isEnabled: false });

test("electron-builder takes the configuration, and would refuse a misspelt fuse", async () => {
  await validate(structuredClone(config));
  await expect(validate({ electronFuses: { runsAsNode: false } })).rejects.toThrow(/electronFuses/);
});

test("the installed program cannot be used as Node or debugged, and runs only its own archive", () => {
  expect(config.electronFuses).toMatchObject({
    runAsNode: false,
    enableNodeOptionsEnvironmentVariable: false,
    enableNodeCliInspectArguments: false,
    grantFileProtocolExtraPrivileges: false,
    enableCookieEncryption: true,
    enableEmbeddedAsarIntegrityValidation: true,
    onlyLoadAppFromAsar: true,
  });
});

test.for(["mac", "win", "linux"])("the installer for %s takes only files that are named", (system) => {
  // electron-builder reads a list of exclusions as "everything else".
  expect(config[system].files).toContain("package.json");
});

test.for([
  ["/opt/Bureau/resources/app.asar/out/w.mjs", "/opt/Bureau/resources/app.asar.unpacked/out/w.mjs"],
  ["C:\\Bureau\\resources\\app.asar\\out\\w.mjs", "C:\\Bureau\\resources\\app.asar.unpacked\\out\\w.mjs"],
  ["/home/my-app.asar/out/w.mjs", "/home/my-app.asar/out/w.mjs"],
])("the worker at %s is looked for at %s", ([path, found]) => {
  expect(outsideArchive(path)).toBe(found);
});

test("every part of the worker loads from the unpacked files alone", async () => {
  const unpacked = scratchFolder();
  const folders = config.asarUnpack.map((pattern) => pattern.replace(/\/\*\*$/, ""));
  for (const folder of globSync(folders, { cwd: root })) {
    cpSync(join(root, folder), join(unpacked, folder), { recursive: true });
  }
  const imports = globSync("out/worker/*-*.mjs", { cwd: unpacked }).map(
    (chunk) => `import ${JSON.stringify(pathToFileURL(join(unpacked, chunk)))};`,
  );
  expect(imports.length).toBeGreaterThan(0);
  // The test runner's NODE_PATH would lend what is missing.
  execFileSync(process.execPath, ["--input-type=module"], { input: imports.join("\n"), env: {} });

  const jobs = createJobs({ database: null, emit() {}, entry: join(unpacked, "out/worker/worker.mjs") });
  onTestFinished(() => jobs.close());
  await expect(jobs.run("audit.verify", {})).rejects.toMatchObject({ code: "no_workspace" });
});
