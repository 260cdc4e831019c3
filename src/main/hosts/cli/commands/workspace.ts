import type { Command } from "commander";
import type { WorkspaceState } from "../../../../shared/contract/workspace.ts";
import { BureauError } from "../../../../shared/errors.ts";
import { askHidden, canPrompt } from "../prompt.ts";
import { warn } from "../report.ts";
import { PRACTICE_LABEL, perform, type Session } from "../session.ts";

const KEY_PLACES: Readonly<Record<WorkspaceState["keys"], string>> = {
  keychain: "Its keys are in this computer's keychain.",
  passphrase: "Its keys are locked with your passphrase. Without it, nobody can open the workspace.",
  open: "It opens without a passphrase.",
};

async function choosePassphrase(): Promise<string> {
  warn("A live workspace needs a passphrase of 12 characters or more. Keep it safe: it cannot be reset.");
  const passphrase = await askHidden("Passphrase: ");
  if (passphrase === (await askHidden("Once more: "))) return passphrase;
  throw new BureauError("invalid_input", "The two passphrases differ. No workspace was made.");
}

async function create({ ask }: Session, kind: "practice" | "live"): Promise<WorkspaceState> {
  try {
    return await ask("workspace.create", { kind });
  } catch (error) {
    if (!(error instanceof BureauError && error.code === "passphrase_required" && canPrompt())) throw error;
    return ask("workspace.create", { kind, passphrase: await choosePassphrase() });
  }
}

function init({ practice }: { practice?: true }, command: Command): Promise<void> {
  return perform(command, "create", async (session) => {
    const { kind, folder, keys } = await create(session, practice ? "practice" : "live");
    const next = practice ? PRACTICE_LABEL : "Add a provider with `bureau connection add NAME`.";
    return {
      json: { kind, folder, keys },
      lines: [`Made a ${kind} workspace in ${folder}`, KEY_PLACES[keys], next],
    };
  });
}

export function addWorkspaceCommands(program: Command): void {
  program
    .command("init")
    .description("make a workspace")
    .option("--practice", "with simulated providers and sample orders")
    .action(init);
}
