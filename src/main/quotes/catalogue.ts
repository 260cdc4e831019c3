import { type Asset, assetFacts, isHeld } from "../../shared/assets.ts";
import { BureauError } from "../../shared/errors.ts";
import type { OrderKind } from "../../shared/instructions.ts";
import type { OfferedAsset } from "../../shared/quotes.ts";
import { within } from "../../shared/time.ts";
import { listConnections } from "../connections/records.ts";
import { findProvider } from "../providers/registry.ts";
import type { Context } from "../workspace/context.ts";

const CATALOGUE_WAIT_MS = 2_000;
const COMPARED_KINDS: ReadonlySet<OrderKind> = new Set(["exchange", "trade", "swap"]);

export function quotingConnections({ db }: Context): string[] {
  return listConnections(db)
    .filter(
      ({ paused, provider }) =>
        !paused && findProvider(provider)?.kinds.some((kind) => COMPARED_KINDS.has(kind)),
    )
    .map(({ name }) => name);
}

async function assetsAt(context: Context, name: string): Promise<OfferedAsset[]> {
  // A connection that fails offers nothing here; a comparison tells why.
  const asked = context.links
    .open(name)
    .then(({ client }) => client.trading?.quoting?.assets() ?? [])
    .catch(() => []);
  const assets = await within<OfferedAsset[] | null>(CATALOGUE_WAIT_MS, asked, null);
  if (assets) return assets;
  void asked.then((late) => late.length > 0 && context.emit({ type: "assets.changed" }));
  return [];
}

export async function listAssets(context: Context): Promise<OfferedAsset[]> {
  const offered = await Promise.all(quotingConnections(context).map((name) => assetsAt(context, name)));
  return [...Map.groupBy(offered.flat(), ({ asset }) => asset)].map(([asset, offers]) => ({
    asset,
    name: offers.find(({ name }) => name)?.name ?? null,
    canSend: offers.some(({ canSend }) => canSend),
    canReceive: offers.some(({ canReceive }) => canReceive),
    memoName: offers.find(({ memoName }) => memoName)?.memoName ?? null,
  }));
}

/** A bare ticker that Bureau does not know is a token. It may stand alone only if it is offered on one network. */
export async function withNetwork(context: Context, asset: Asset, field: string): Promise<Asset> {
  const { kind, networkCode } = assetFacts(asset);
  if (kind !== "crypto" || networkCode !== null) return asset;
  const offered = (await listAssets(context)).map((each) => each.asset);
  if (offered.includes(asset)) return asset;
  const namesakes = offered.filter((each) => each.startsWith(`${asset}:`));
  const candidates = namesakes.filter((each) => !isHeld(each));
  if (candidates.length > 1) {
    const message = `${asset} exists on several networks. Name one of: ${candidates.join(", ")}.`;
    throw new BureauError("invalid_asset", message, { field });
  }
  const token = candidates[0] ?? namesakes.find((each) => each === `${asset}:HELD`);
  if (token || namesakes.length === 0) return token ?? asset;
  // A share may have a coin's symbol, so it is never taken for what was meant.
  const message = `No coin is offered as ${asset}. If you mean ${namesakes.join(" or ")}, write that.`;
  throw new BureauError("invalid_asset", message, { field });
}
