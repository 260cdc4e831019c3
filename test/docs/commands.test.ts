import { beforeAll, expect, test } from "vitest";
import { bureauHere } from "./in-process.ts";
import { codeSpans, PAGES, usesOf } from "./manual.ts";
import { tour } from "./tour.ts";

/** Each command's help, by its words: "order create". */
const helps = new Map();

async function readHelp(words) {
  const { help } = (await bureauHere([...words, "--help"])).json;
  const below = [...(help.split("\nCommands:")[1] ?? "").matchAll(/^ {2}(?!help)([\w-]+)/gm)];
  if (below.length === 0) helps.set(words.join(" "), help);
  for (const [, word] of below) await readHelp([...words, word]);
}

const commandOf = (line) => [...helps.keys()].find((command) => `${line} `.startsWith(`${command} `));

/** The reference's tables of commands leave out the program's name. */
function tabledCommands() {
  const { prose } = PAGES.find(({ path }) => path === "docs/command-line.md");
  const tables = prose.match(/^\| Command .*(\n\|.*)+/gm);
  return tables.flatMap((table) => table.split("\n")).flatMap((row) => codeSpans(row.split(/(?<!\\)\|/)[1]));
}

const documented = () => [...tabledCommands(), ...PAGES.flatMap((page) => usesOf("bureau", page))];

beforeAll(() => readHelp([]));

test("every command and option that the manual names exists", () => {
  function exists(line) {
    const help = helps.get(commandOf(line));
    return help && (line.match(/--[\w-]+/g) ?? []).every((option) => help.includes(`${option} `));
  }
  expect(documented().filter((line) => !exists(line))).toEqual([]);
});

test("the command line's page has a row for every command", () => {
  expect(new Set(tabledCommands().map(commandOf))).toEqual(new Set(helps.keys()));
});

test("every command runs to success", async () => {
  expect(new Set((await tour()).map(commandOf))).toEqual(new Set(helps.keys()));
});
