import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const ROOT = join(import.meta.dirname, "../..");

const FENCED = /^```(\w*)\n(.*?)^```$/gms;

/** The README and every page under docs/: `{ path, text, prose, shell }`. `shell` holds its `sh` blocks. */
export const PAGES = ["README.md", ...globSync("docs/**/*.md", { cwd: ROOT }).sort()].map((path) => {
  const text = readFileSync(join(ROOT, path), "utf8");
  const shell = [...text.matchAll(FENCED)].flatMap(([, language, code]) => (language === "sh" ? code : []));
  return { path: path.replaceAll("\\", "/"), text, prose: text.replace(FENCED, ""), shell };
});

export const codeSpans = (text) =>
  [...text.matchAll(/`([^`]+)`/g)].map(([, code]) => code.replaceAll("\\|", "|").replace(/\s+/g, " "));

/** Each use of `program` in a page's prose or shell blocks, as the text that follows its name. */
export function usesOf(program, { prose, shell }) {
  const lines = [...codeSpans(prose), ...shell.flatMap((block) => block.replaceAll("\\\n", "").split("\n"))];
  const use = new RegExp(`(?:^|\\| |\\$\\(|npx )${program} (.*?)(?= +#| \\| jq| [<>]|$)`);
  return lines.flatMap((line) => use.exec(line)?.[1] ?? []);
}
