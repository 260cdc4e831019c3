import type { Command } from "commander";
import { BureauError } from "../../../../shared/errors.ts";
import { type AddressLine, parseAddressLines } from "../address-lines.ts";
import { perform, type Session } from "../session.ts";
import { readText } from "../standard-input.ts";
import { table } from "../table.ts";

interface AddressResult {
  asset: string;
  address: string;
  /** Null where Bureau has no checker for the network. */
  valid: boolean | null;
  reason: string | null;
}

const VALIDITY = { valid: true, invalid: false, unchecked: null } as const;

async function checkLine({ ask }: Session, { asset, address }: AddressLine): Promise<AddressResult> {
  if (address === null) {
    return { asset, address: "", valid: false, reason: "A line holds an asset, a tab and an address." };
  }
  try {
    const { verdict, reason } = await ask("addresses.check", { asset, address });
    return { asset, address, valid: VALIDITY[verdict], reason };
  } catch (error) {
    if (!(error instanceof BureauError && error.code.startsWith("invalid_"))) throw error;
    return { asset, address, valid: false, reason: error.message };
  }
}

async function check(_options: unknown, command: Command): Promise<void> {
  const addressLines = parseAddressLines(await readText("lines of an asset, a tab and an address"));
  await perform(command, "nothing", async (session) => {
    const results: AddressResult[] = [];
    for (const line of addressLines) results.push(await checkLine(session, line));
    const lines = table(results, [
      { title: "Asset", cell: ({ asset }) => asset },
      { title: "Address", cell: ({ address }) => address },
      {
        title: "Verdict",
        cell: ({ valid }) => (valid === null ? "Not checked" : valid ? "Valid" : "Invalid"),
      },
      { title: "Reason", cell: ({ reason }) => reason },
    ]);
    return { json: { results }, lines: results.length > 0 ? lines : ["Standard input held no addresses."] };
  });
}

export function addAddressCommands(program: Command): void {
  program
    .command("address")
    .description("check addresses")
    .command("check")
    .description("check lines of ASSET<tab>ADDRESS from standard input; needs no workspace")
    .action(check);
}
