import { JSONParser } from "@streamparser/json";
import { BureauError } from "../../../shared/errors.ts";
import { LIMITS } from "../../../shared/limits.ts";
import type { FileSource } from "../../files/streams.ts";
import { type Cell, quoted, tooManyRows } from "../../tables/cell.ts";
import { decodedChunks, judgeEncoding } from "../../tables/encoding.ts";
import type { ReadOptions } from "../../tables/table.ts";
import { type FactColumn, valueAt } from "../export/columns.ts";
import type { FileRow, OrderFile } from "./order.ts";
import type { ValueReader } from "./values.ts";

function toFileRow(element: unknown, number: number, values: ValueReader): FileRow {
  const placeOf = ({ path }: FactColumn) => `Row ${number}, column ${quoted(path.join("."))}`;
  return {
    placeOf,
    read(column) {
      const { kind, path } = column;
      const value = valueAt(element, path);
      if (kind === "amount" && typeof value === "number") {
        const message = `${placeOf(column)}: ${value} is a JSON number, which may have lost digits. Write it as a string.`;
        throw new BureauError("invalid_input", message);
      }
      if (typeof value !== "string" || kind === "text") return value;
      const cell: Cell = {
        kind: "text",
        text: value.trim(),
        raw: value,
        row: number,
        column: path.join("."),
      };
      // Nothing changes a JSON string by accident, so it is its own exact value.
      return values.read(kind, cell, value);
    },
  };
}

async function* elementsOf(name: string, chunks: AsyncIterable<string>): AsyncGenerator<unknown> {
  const parser = new JSONParser({ paths: ["$.orders.*"], keepStack: false });
  const elements: unknown[] = [];
  let [count, pendingCharacters, hasOrders] = [0, 0, false];
  parser.onValue = ({ value }) => elements.push(value);
  parser.onToken = ({ value }) => {
    hasOrders ||= value === "orders";
  };
  const damaged = (cause?: unknown) => {
    const message = `${name} is cut off or damaged after its order number ${count + elements.length}. Export it again.`;
    return new BureauError("invalid_input", message, { cause });
  };
  for await (const chunk of chunks) {
    try {
      parser.write(chunk);
    } catch (error) {
      throw damaged(error);
    }
    count += elements.length;
    pendingCharacters = elements.length > 0 ? 0 : pendingCharacters + chunk.length;
    if (count > LIMITS.tableRows) throw tooManyRows(name, LIMITS.tableRows);
    if (pendingCharacters > LIMITS.tableRowCharacters) {
      throw new BureauError(
        "too_large",
        `What follows order number ${count} in ${name} is too long for an order.`,
      );
    }
    yield* elements.splice(0);
  }
  if (!parser.isEnded) throw damaged();
  if (!hasOrders) {
    throw new BureauError(
      "invalid_input",
      `${name} has no list of "orders". Use a file that Bureau exported.`,
    );
  }
}

export async function openJsonFile(
  source: FileSource,
  values: ValueReader,
  { encoding: given, onProgress }: ReadOptions,
): Promise<OrderFile> {
  const encoding = await judgeEncoding(source, given);
  return {
    warnings: encoding.isGuessed ? [`${source.name} is not UTF-8, and was read as ${encoding.name}.`] : [],
    async *rows() {
      let number = 0;
      for await (const element of elementsOf(source.name, decodedChunks(source, encoding, onProgress))) {
        yield toFileRow(element, ++number, values);
      }
    },
  };
}
