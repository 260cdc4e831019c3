import { describeAsset, toAsset } from "../../../../shared/assets.ts";
import { BureauError } from "../../../../shared/errors.ts";
import type { Instrument } from "../instruments.ts";
import type { Venue } from "./dealing.ts";

/** An asset as a person typed it. A bare ticker is a currency or a coin: anything else must be named in full. */
export async function typedInstrument(
  { name, catalogue }: Venue,
  text: string,
  field: string,
): Promise<Instrument> {
  const [ticker = "", network] = text.slice(0, 80).split(":");
  const asset = toAsset(ticker, network);
  if (asset === "") throw new BureauError("invalid_asset", "Name an asset.", { field });
  const { byAsset, bySymbol } = await catalogue.current();
  const instrument = byAsset(asset);
  if (instrument) return instrument;
  const near = bySymbol(toAsset(ticker)).map((each) => `${each.asset} for ${each.name ?? each.symbol}`);
  const message =
    near.length > 0
      ? `Say which is meant: write ${near.join(", or ")}.`
      : `${name} does not list ${describeAsset(asset)}.`;
  throw new BureauError("invalid_asset", message, { field });
}
