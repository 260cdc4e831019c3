import { BureauError } from "../../../shared/errors.ts";
import type { FileSource } from "../../files/streams.ts";
import { type Cell, quoted } from "../../tables/cell.ts";
import { decodedChunks, judgeEncoding } from "../../tables/encoding.ts";
import type { ReadOptions } from "../../tables/table.ts";
import { type FactColumn, valueAt } from "../export/columns.ts";
import { listedOrders } from "./json-list.ts";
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
      for await (const element of listedOrders(source.name, decodedChunks(source, encoding, onProgress))) {
        yield toFileRow(element, ++number, values);
      }
    },
  };
}
