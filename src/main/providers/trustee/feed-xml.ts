import { XMLParser } from "fast-xml-parser";
import { assetFacts } from "../../../shared/assets.ts";
import type { Amount } from "../../../shared/money.ts";
import { rateKindSchema } from "../../../shared/quotes.ts";
import { ProviderError } from "../errors.ts";
import { isJsonObject, type JsonObject } from "../json.ts";
import { describeUnreadable, plainText } from "../provider-text.ts";
import { readAmount } from "../reply-fields.ts";
import type { WireReply } from "../wire.ts";
import { type End, toEnd } from "./codes.ts";
import type { Feed, FeedFee, Way } from "./feed.ts";

// Values stay text, and no entity is expanded: a feed has no use for one.
const parser = new XMLParser({
  // Spelling out the path of every tag is slow, and nothing here reads it.
  jPath: false,
  parseTagValue: false,
  processEntities: false,
  ignoreAttributes: (attribute) => attribute !== "type",
  ignoreDeclaration: true,
  ignorePiTags: true,
  removeNSPrefix: true,
  transformTagName: (tag) => tag.toLowerCase(),
});

const CLOSED_ROOT = /<\/(\w+:)?rates\s*>|<(\w+:)?rates[^<>]{0,500}\/>/i;
const FIGURE = /^(?<numeral>[\d.,]+(?:e[+-]?\d+)?)\s*(?<unit>%|\p{L}[\p{L}\d]*)?$/iu;
/** Not 1,000, which may be a thousand. */
const DECIMAL_COMMA = /^(0,\d+|\d+,(\d{1,2}|\d{4,}))$/;
const LONGEST_VALUE = 200;

function decode({ bytes, headers, text }: WireReply): string {
  const start = Buffer.from(bytes.subarray(0, 200)).toString("latin1");
  const marked = { "\xFF\xFE": "utf-16le", "\xFE\xFF": "utf-16be", "\xEF\xBB": "utf-8" }[start.slice(0, 2)];
  // A declaration that can be read as single bytes is not in UTF-16, whatever it says.
  const [, declared] = /^\s*<\?xml[^>]*encoding\s*=\s*["'](?!utf-16)([\w-]+)/i.exec(start) ?? [];
  const [, served] = /charset="?([\w-]+)/i.exec(headers.get("content-type") ?? "") ?? [];
  try {
    return new TextDecoder(marked ?? declared ?? served ?? "utf-8").decode(bytes);
  } catch {
    // Codes and figures are ASCII, so an encoding with an unknown name loses nothing that counts.
    return text;
  }
}

function textOf(node: unknown): string | null {
  const value = isJsonObject(node) ? node["#text"] : node;
  return (typeof value === "string" && value.length <= LONGEST_VALUE && value.trim()) || null;
}

function readFigure(text: string | null): { amount: Amount; unit: string | null } | null {
  const { numeral = "", unit } =
    FIGURE.exec(text?.trim().replace(/(?<=\d)\s(?=\d{3})/g, "") ?? "")?.groups ?? {};
  const amount = readAmount(DECIMAL_COMMA.test(numeral) ? numeral.replace(",", ".") : numeral);
  return amount === null ? null : { amount, unit: unit?.toUpperCase() ?? null };
}

function readFees(nodes: unknown): FeedFee[] {
  return [nodes ?? []].flat().flatMap((node: unknown) => {
    const text = textOf(node) ?? "";
    const isTypedPercent = isJsonObject(node) && /%|perc|rel/i.test(String(node["@_type"]));
    // A comma joins two fees, unless the whole reads as one with a decimal comma.
    const whole = readFigure(text);
    return (whole ? [whole] : text.split(/,\s+|(?<=\D),|,(?=\d+\.)|(?<=\.\d+),/).map(readFigure))
      .filter((figure) => figure !== null)
      .map(({ amount, unit }) => ({ amount, isPercent: isTypedPercent || unit === "%" }));
  });
}

/** A limit in some other unit than the one sent is left for the estimate to apply. */
function readLimit(node: unknown, from: End): Amount | null {
  const figure = readFigure(textOf(node));
  if (!figure?.unit) return figure?.amount ?? null;
  return from.code.toUpperCase().includes(figure.unit) || figure.unit === assetFacts(from.asset).unit
    ? figure.amount
    : null;
}

function readWays(items: unknown[]): Way[] {
  // Thousands of ways share a few hundred ends.
  const ends = new Map<string, End | null>();
  function endOf(item: JsonObject, side: "from" | "to"): End | null {
    const [code, network] = [textOf(item[side]), textOf(item[`${side}network`])];
    const key = JSON.stringify([code, network]);
    if (!ends.has(key)) ends.set(key, code === null ? null : toEnd(code, network));
    return ends.get(key) ?? null;
  }

  return items.filter(isJsonObject).flatMap((item): Way[] => {
    const [from, to] = [endOf(item, "from"), endOf(item, "to")];
    const [given, got] = [readFigure(textOf(item.in)), readFigure(textOf(item.out))];
    if (!from || !to || !given || !got) return [];
    return [
      {
        from,
        to,
        in: given.amount,
        out: got.amount,
        fromFees: readFees(item.fromfee),
        toFees: readFees(item.tofee),
        minimum: readLimit(item.minamount, from) ?? readLimit(item.frommin, from),
        maximum: readLimit(item.maxamount, from) ?? readLimit(item.frommax, from),
        rate: rateKindSchema.safeParse(textOf(item.ratetype)?.toLowerCase()).data ?? null,
      },
    ];
  });
}

function parseXml(xml: string): JsonObject {
  try {
    return parser.parse(xml);
  } catch {
    return {};
  }
}

export function readFeed(name: string, reply: WireReply, secrets: readonly string[]): Feed {
  const details = { mayHaveActed: false, reply: reply.redacted };
  const xml = decode(reply);
  const { rates, error } = parseXml(xml);
  if (error !== undefined) {
    const words = textOf(isJsonObject(error) ? (error.message ?? error) : error);
    const said = words ? `: "${plainText(words, secrets)}"` : "";
    throw new ProviderError(
      "provider_unavailable",
      `The rates feed of ${name} reports an error${said}.`,
      details,
    );
  }
  if (rates === undefined || reply.status >= 300) {
    const message = `${name} answered with ${describeUnreadable(reply)} in place of its rates. Check the rates URL.`;
    throw new ProviderError("bad_reply", message, details);
  }
  // The parser forgives a missing end, and half a feed would pass for pairs that are not offered.
  if (!CLOSED_ROOT.test(xml))
    throw new ProviderError("bad_reply", `The rates feed of ${name} is cut short.`, details);
  const items = isJsonObject(rates) ? [rates.item ?? []].flat() : [];
  const ways = readWays(items);
  return { ways, skipped: items.length - ways.length };
}
