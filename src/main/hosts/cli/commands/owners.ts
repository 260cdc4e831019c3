import type { Command } from "commander";
import { describePercent, ownershipFindings } from "../../../../shared/customers/ownership.ts";
import { perform } from "../session.ts";
import { table } from "../table.ts";

interface OwnersOptions {
  company: string;
  threshold?: string;
  encoding?: string;
}

const NO_OWNER =
  "Nobody is a beneficial owner by these shares. Ask who controls the company by other means, or else for its senior managing official.";

async function owners(
  path: string,
  { company, threshold, encoding }: OwnersOptions,
  command: Command,
): Promise<void> {
  await perform(command, "nothing", async ({ ask, files }) => {
    const { id: fileId } = await files.offer(path);
    const { ownership, warnings } = await ask("ownership.resolveTable", {
      fileId,
      company,
      encoding,
      thresholdPercent: threshold,
    });
    const { thresholdPercent, needsSeniorOfficial, unexplainedPercent, gaps, loops } = ownership;
    const findings = [...ownershipFindings(ownership), ...(needsSeniorOfficial ? [NO_OWNER] : [])];
    const people = table(ownership.owners, [
      { title: "Name", cell: ({ name }) => name },
      { title: "Share", cell: ({ percent }) => describePercent(percent), align: "right" },
      { title: "Beneficial", cell: ({ beneficial }) => (beneficial ? "Yes" : "No") },
      { title: "Why", cell: ({ reason }) => reason },
    ]);
    return {
      json: {
        owners: ownership.owners.map(({ partyId: _key, routes: _routes, ...owner }) => owner),
        thresholdPercent,
        needsSeniorOfficial,
        unexplainedPercent,
        gaps: gaps.map(({ companyId: _key, ...gap }) => gap),
        loops: loops.map(({ companyIds: _keys, ...loop }) => loop),
      },
      lines:
        people.length > 0 && findings.length > 0 ? [...people, "", ...findings] : [...people, ...findings],
      warnings,
    };
  });
}

export function addOwnersCommand(program: Command): void {
  program
    .command("owners")
    .description("find a company's beneficial owners in a shareholder table; needs no workspace")
    .argument("<file>", "CSV or XLSX with the columns owner, owned, percent and type")
    .requiredOption("--company <name>", "the company, as the table names it")
    .option("--threshold <percent>", "a beneficial owner holds more than this (default: 25)")
    .option("--encoding <name>", "the file's code page, such as windows-1250, if names look wrong")
    .action(owners);
}
