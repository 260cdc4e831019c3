import { existsSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { codeSpans, PAGES, ROOT, usesOf } from "./manual.ts";

const exists = (path) => existsSync(join(ROOT, path));

function anchorsOf(path) {
  const headings = PAGES.find((page) => page.path === path)?.prose.matchAll(/^#+ (.+)$/gm) ?? [];
  return [...headings].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

function linksOf({ path, prose }) {
  return [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].map(([, file, anchor]) => ({
    from: path,
    to: file ? posix.join(posix.dirname(path), file) : path,
    anchor,
  }));
}

test("every link and picture of the manual leads somewhere", () => {
  const leads = ({ to, anchor }) => exists(to) && (!anchor || anchorsOf(to).includes(anchor));
  expect(PAGES.flatMap(linksOf).filter((link) => !leads(link))).toEqual([]);
});

test("every page of the manual is linked from another", () => {
  const linked = new Set(PAGES.flatMap(linksOf).flatMap(({ from, to }) => (from === to ? [] : to)));
  expect(PAGES.map(({ path }) => path).filter((path) => !linked.has(path))).toEqual(["README.md"]);
});

test("every file of the project that the manual names exists", () => {
  const isProjectPath = (code) => /^(src|test|bench|scripts|bin|resources)\/[a-z\d./-]*$/.test(code);
  const named = PAGES.flatMap(({ prose }) => codeSpans(prose)).filter(isProjectPath);
  expect(named.length).toBeGreaterThan(20);
  expect(named.filter((path) => !exists(path))).toEqual([]);
});

test("the manual names every npm script that is run by hand, and no script or bench that is not there", () => {
  const { prepare, ...scripts } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).scripts;
  const uses = PAGES.flatMap((page) => usesOf("npm", page));
  const named = uses.flatMap(
    (use) => /^(?:run ([\w:]+)|(start|test)\b)/.exec(use)?.slice(1).find(Boolean) ?? [],
  );
  expect(new Set(named)).toEqual(new Set(Object.keys(scripts)));
  const benches = uses.flatMap((use) => /^run bench -- ([a-z ]+)$/.exec(use)?.[1].split(" ") ?? []);
  expect(benches.filter((name) => !exists(`bench/${name}.ts`))).toEqual([]);
});
