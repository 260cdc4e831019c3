import type { JsonObject } from "../../json.ts";
import type { ProviderEvent } from "../../signals.ts";
import type { BitpandaCatalogue } from "../catalogue.ts";
import { signalsOf } from "./meanings.ts";
import { type Payload, readPayload, readTime } from "./payload.ts";

export type Naming = Pick<BitpandaCatalogue, "identify">;

/** A notice is worth having without its tickers, so a catalogue that is down holds nothing up. */
async function withSymbols(payload: Payload, { identify }: Naming): Promise<Payload> {
  const symbolOf = async (family: "asset" | "fiat") =>
    payload[`${family}_symbol`] ??
    (await identify(family, payload[`${family}_id`]).catch(() => undefined))?.symbol ??
    null;
  const [asset_symbol, fiat_symbol] = await Promise.all([symbolOf("asset"), symbolOf("fiat")]);
  return { ...payload, asset_symbol, fiat_symbol };
}

export async function readEvent(
  { id, type, at }: Omit<ProviderEvent, "signals">,
  fields: JsonObject,
  naming: Naming,
): Promise<ProviderEvent> {
  const payload = readPayload(fields);
  const signals = signalsOf(type, payload, id);
  const lacksUnit = signals.some(
    (signal) => signal.about === "notice" && signal.notice.amount && !signal.notice.unit,
  );
  return {
    id,
    type,
    at: at ?? readTime(payload.timestamp),
    signals: lacksUnit ? signalsOf(type, await withSymbols(payload, naming), id) : signals,
  };
}
