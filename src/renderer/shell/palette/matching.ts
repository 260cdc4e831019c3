import type { Command } from "./commands.ts";

const FILLERS = new Set(["a", "an", "the", "to", "of", "my", "go"]);

function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}

/**
 * Those in which every typed word begins a word, in any order. The more of them are in the title the better,
 * and a title typed whole comes before a longer one.
 */
export function matching<Each extends Command & { place?: string }>(
  commands: readonly Each[],
  typed: string,
): Each[] {
  const all = wordsOf(typed);
  if (all.length === 0) return typed.trim() === "" ? [...commands] : [];
  const wanted = all.filter((word, index) => !FILLERS.has(word) || index === all.length - 1);
  const countIn = (words: string[]) =>
    wanted.filter((start) => words.some((word) => word.startsWith(start))).length;
  return commands
    .filter(
      ({ title, place = "", also = "" }) => countIn(wordsOf(`${title} ${place} ${also}`)) === wanted.length,
    )
    .map((command) => {
      const words = wordsOf(command.title);
      const inTitle = countIn(words);
      return { command, inTitle, isWhole: Number(inTitle >= words.length) };
    })
    .sort((one, other) => other.inTitle - one.inTitle || other.isWhole - one.isWhole)
    .map(({ command }) => command);
}
