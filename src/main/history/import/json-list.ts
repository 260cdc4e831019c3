import { BureauError } from "../../../shared/errors.ts";
import { LIMITS } from "../../../shared/limits.ts";
import { tooManyRows } from "../../tables/cell.ts";

/** A string, which the end of the text may cut off, or a mark of structure. */
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*(")?|[[\]{},]/gs;
const LIST_START = /"orders"\s*:\s*\[$/;

/**
 * The elements of a document's `orders`, one at a time. This only finds where each ends, and JSON.parse reads it:
 * a streaming parser that decodes strings itself drops a leading U+FEFF.
 */
export async function* listedOrders(name: string, chunks: AsyncIterable<string>): AsyncGenerator<unknown> {
  // `frame` gathers all that is outside the list, and `scanned` is how much of `pending` has been looked at.
  let [frame, pending, scanned, depth, count] = ["", "", 0, 0, 0];
  let place: "before" | "inside" | "after" = "before";

  function parse(text: string, flaw: string): unknown {
    try {
      return JSON.parse(text);
    } catch (cause) {
      throw new BureauError("invalid_input", `${flaw} Use the file as Bureau exported it.`, { cause });
    }
  }

  for await (const chunk of chunks) {
    pending += chunk;
    let [start, end] = [0, pending.length];
    for (const { 0: token, 1: closingQuote, index } of pending.slice(scanned).matchAll(TOKEN)) {
      const at = scanned + index;
      if (token.startsWith('"') && !closingQuote) {
        end = at;
        break;
      }
      if (token === "[" || token === "{") depth++;
      if (depth === 2 && place === "before" && token === "[" && LIST_START.test(pending.slice(0, at + 1))) {
        [frame, start, place] = [pending.slice(0, at + 1), at + 1, "inside"];
      } else if (depth === 2 && place === "inside" && (token === "," || token === "]")) {
        const element = pending.slice(start, at);
        if (token === "," || element.trim() !== "") {
          yield parse(element, `Order number ${count + 1} in ${name} is not valid JSON.`);
          if (++count > LIMITS.tableRows) throw tooManyRows(name, LIMITS.tableRows);
        }
        if (token === "]") place = "after";
        start = token === "]" ? at : at + 1;
      }
      if (token === "]" || token === "}") depth--;
    }
    [pending, scanned] = [pending.slice(start), end - start];
    if (pending.length > LIMITS.tableRowCharacters) {
      throw new BureauError(
        "too_large",
        `What follows order number ${count} in ${name} is too long for an order.`,
      );
    }
  }
  const isCutOff = depth > 0;
  parse(
    frame + pending,
    isCutOff
      ? `${name} is cut off or damaged after its order number ${count}.`
      : `What stands before or after the orders in ${name} is not valid JSON.`,
  );
  if (place === "after") return;
  throw new BureauError("invalid_input", `${name} has no list of "orders". Use a file that Bureau exported.`);
}
