import { readdirSync } from "node:fs";
import { cpus, release, totalmem, type } from "node:os";
import { basename } from "node:path";

/** One measured number. Without a target it is printed for context. */
export interface Figure {
  name: string;
  value: number;
  unit: string;
  atMost?: number;
  atLeast?: number;
}

/** Every other .ts file directly in this folder is a bench. What they share goes in a subfolder. */
interface Bench {
  measure(): Promise<Figure[]>;
}

function isMet({
  value,
  atMost = Number.POSITIVE_INFINITY,
  atLeast = Number.NEGATIVE_INFINITY,
}: Figure): boolean {
  return value <= atMost && value >= atLeast;
}

function describe(figure: Figure): string {
  const { name, value, unit, atMost, atLeast } = figure;
  const bounds = [
    atLeast !== undefined && `at least ${atLeast}`,
    atMost !== undefined && `at most ${atMost}`,
  ];
  const target = bounds.filter(Boolean).join(", ");
  const verdict = target && `${target}: ${isMet(figure) ? "met" : "MISSED"}`;
  const shown = value.toLocaleString("en", { maximumSignificantDigits: 4 });
  return `  ${name.padEnd(64)} ${shown.padStart(9)} ${unit.padEnd(7)} ${verdict}`.trimEnd();
}

const known = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith(".ts") && file !== basename(import.meta.filename))
  .map((file) => basename(file, ".ts"));
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !known.includes(name));
if (unknown) {
  console.error(`There is no bench named "${unknown}". Choose from: ${known.join(", ")}.`);
  process.exit(2);
}

const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
console.log(
  `${cpus().length} × ${cpus()[0]?.model}, ${memory}, ${type()} ${release()}, Node ${process.version}`,
);
for (const name of asked.length > 0 ? asked : known) {
  console.log(`\n${name}`);
  const bench: Bench = await import(`./${name}.ts`);
  for (const figure of await bench.measure()) {
    console.log(describe(figure));
    if (!isMet(figure)) process.exitCode = 1;
  }
}
