import { Argument, type Command } from "commander";
import {
  describeListDate,
  LIST_TITLES,
  type ListId,
  type LoadedList,
  NOT_SCREENED,
  staleWarning,
} from "../../../../shared/screening.ts";
import { systemClock } from "../../../../shared/time.ts";
import type { Report } from "../report.ts";
import { perform, type Session } from "../session.ts";
import { table } from "../table.ts";
import { count } from "../wording.ts";

interface ReadingOptions {
  encoding?: string;
}

type TableFile = ReadingOptions & { fileId: string };

const ENCODING_OPTION = [
  "--encoding <name>",
  "a table's code page, such as windows-1250, if names look wrong",
] as const;

function staleWarnings(lists: LoadedList[]): string[] {
  return lists.flatMap((list) => staleWarning(list, systemClock.nowMs()) ?? []);
}

function warningsAbout(lists: LoadedList[]): string[] {
  return [...lists.flatMap(({ warnings }) => warnings), ...staleWarnings(lists)];
}

function describeList(list: LoadedList): string {
  const addresses = count(list.coinAddresses, "coin address", "coin addresses");
  return `${list.title}: ${count(list.entries, "entry", "entries")} and ${addresses}, ${describeListDate(list)}.`;
}

function listJson(list: LoadedList): object {
  return { ...list, stale: staleWarnings([list]).length > 0 };
}

async function load(paths: string[], { encoding }: ReadingOptions, command: Command): Promise<void> {
  await perform(command, "write", async ({ ask, files }) => {
    const fileIds = [];
    for (const path of paths) fileIds.push((await files.offer(path)).id);
    const { loads } = await ask("lists.load", { fileIds, encoding });
    return {
      json: { lists: loads.map(({ loaded, ...counts }) => ({ ...listJson(loaded), ...counts })) },
      lines: loads.flatMap(({ loaded, added, changed, removed }) => [
        describeList(loaded),
        `  ${added} new, ${changed} changed, ${removed} removed.`,
      ]),
      warnings: warningsAbout(loads.map(({ loaded }) => loaded)),
    };
  });
}

async function show(_options: object, command: Command): Promise<void> {
  await perform(command, "read", async ({ ask }) => {
    const { lists } = await ask("lists.show", {});
    return {
      json: { lists: lists.map(listJson) },
      lines: lists.length > 0 ? lists.map(describeList) : [NOT_SCREENED],
      warnings: warningsAbout(lists),
    };
  });
}

async function remove(list: ListId, _options: object, command: Command): Promise<void> {
  await perform(command, "write", async ({ ask }) => {
    const { removed } = await ask("lists.remove", { list });
    return { json: { removed: listJson(removed) }, lines: [`${removed.title} removed.`] };
  });
}

async function screenNames({ ask }: Session, file: TableFile): Promise<Report> {
  const { results, lists, warnings } = await ask("lists.screenTable", file);
  const found = table(
    results.flatMap(({ name, hits }) => hits.map((hit) => ({ name, hit }))),
    [
      { title: "Name", cell: ({ name }) => name },
      { title: "Score", cell: ({ hit }) => hit.score.toFixed(2), align: "right" },
      { title: "Listed as", cell: ({ hit }) => hit.name },
      { title: "Entry", cell: ({ hit }) => `${LIST_TITLES[hit.list]}, ${hit.id}` },
      { title: "Why", cell: ({ hit }) => hit.reasons.join(" ") },
    ],
  );
  const withHits = results.filter(({ hits }) => hits.length > 0).length;
  const summary = `${count(results.length, "name")} screened, ${withHits} with a hit, against:`;
  return {
    json: { results, lists: lists.map(({ list, date }) => ({ list, date })) },
    lines: [
      ...found,
      ...(withHits > 0 ? [""] : []),
      summary,
      ...lists.map((list) => `  ${describeList(list)}`),
    ],
    warnings: [...warnings, ...staleWarnings(lists)],
  };
}

async function screenPairs({ ask }: Session, file: TableFile): Promise<Report> {
  const { results, warnings } = await ask("lists.comparePairs", file);
  return {
    json: { results: results.map(({ score, match }) => ({ score, match })) },
    lines: table(results, [
      { title: "Query", cell: ({ query }) => query },
      { title: "Candidate", cell: ({ candidate }) => candidate },
      { title: "Score", cell: ({ score }) => score.toFixed(2), align: "right" },
      { title: "Match", cell: ({ match }) => (match ? "Yes" : "No") },
    ]),
    warnings,
  };
}

async function screen(
  path: string,
  { pairs, encoding }: ReadingOptions & { pairs?: true },
  command: Command,
): Promise<void> {
  await perform(command, pairs ? "nothing" : "read", async (session) => {
    const { id: fileId } = await session.files.offer(path);
    return (pairs ? screenPairs : screenNames)(session, { fileId, encoding });
  });
}

export function addListCommands(program: Command): void {
  const lists = program.command("lists").description("load, show and remove sanctions lists");
  lists
    .command("load")
    .description("load a sanctions list in place of its earlier edition")
    .argument("<file...>", "OFAC's CSV files together, the UN's XML, or the desk's own table")
    .option(...ENCODING_OPTION)
    .action(load);
  lists.command("show").description("show the loaded lists and their dates").action(show);
  lists
    .command("remove")
    .description("stop screening against a list")
    .addArgument(new Argument("<list>").choices(Object.keys(LIST_TITLES)))
    .action(remove);
  program
    .command("screen")
    .description("look for a table's names on the loaded lists")
    .argument("<file>", "CSV or XLSX with the column name and, optionally, type, birth_date and country")
    .option("--pairs", "compare the columns query and candidate, by type; needs no workspace")
    .option(...ENCODING_OPTION)
    .action(screen);
}
