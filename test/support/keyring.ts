import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { scratchFolder } from "./scratch.ts";

const PROGRAMS = ["dbus-daemon", "dbus-send", "gnome-keyring-daemon"];

/** Only on Linux can a process be pointed away from the developer's own keychain. */
export function skipUnlessKeychainCanBeHidden(context) {
  context.skip(process.platform !== "linux", "needs Linux, where a test can be kept from your own keychain");
}

export function skipWithoutKeyring(context) {
  skipUnlessKeychainCanBeHidden(context);
  const missing = PROGRAMS.some((program) => spawnSync("sh", ["-c", `command -v ${program}`]).status !== 0);
  context.skip(missing, "needs a keychain: apt-get install gnome-keyring libsecret-1-0 dbus-x11");
}

/** The environment for a child process on a machine with no keychain. */
export function withoutKeyring(home = scratchFolder()) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(XDG_|GNOME_|DBUS_|BUREAU_|DISPLAY|WAYLAND_)/.test(name),
  );
  return {
    ...Object.fromEntries(inherited),
    HOME: home,
    XDG_RUNTIME_DIR: home,
    DBUS_SESSION_BUS_ADDRESS: `unix:path=${join(home, "bus")}`,
  };
}

function startDaemon(program, options, env) {
  const daemon = spawn(program, options, { env, stdio: ["pipe", "pipe", "ignore"] });
  const ended = once(daemon, "exit");
  onTestFinished(async () => {
    daemon.kill("SIGKILL");
    await ended;
  });
  return daemon;
}

/**
 * Starts an empty, unlocked gnome-keyring on a private D-Bus, until the running test ends.
 * Returns the environment for a child process that should use it.
 */
export async function startKeyring() {
  const home = scratchFolder();
  const env = withoutKeyring(home);
  // With no service folders, the bus cannot start a second keyring by itself.
  const config = `<busconfig><type>session</type><listen>${env.DBUS_SESSION_BUS_ADDRESS}</listen>
    <policy context="default"><allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/></policy>
    </busconfig>`;
  writeFileSync(join(home, "bus.conf"), config);
  const bus = startDaemon("dbus-daemon", [`--config-file=${join(home, "bus.conf")}`, "--print-address"], env);
  await once(bus.stdout, "data");
  startDaemon("gnome-keyring-daemon", ["--foreground", "--unlock", "--components=secrets"], env).stdin.end(
    "test",
  );
  const readLoginKeyring = [
    "--session",
    "--print-reply",
    "--dest=org.freedesktop.secrets",
    "/org/freedesktop/secrets/collection/login",
    "org.freedesktop.DBus.Properties.GetAll",
    "string:org.freedesktop.Secret.Collection",
  ];
  await vi.waitFor(() => execFileSync("dbus-send", readLoginKeyring, { env, stdio: "pipe" }), 20_000);
  return env;
}
