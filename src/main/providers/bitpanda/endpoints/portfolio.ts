import { z } from "zod";
import { figureField, timeField } from "../../reply-fields.ts";
import { type Area, idField, many, one } from "../endpoint.ts";

const read = { method: "GET", user: "required", aside: true, assumed: "reply" } as const;
const gain = { return_amount: figureField, return_percentage: figureField };
const balances = { asset_balance: figureField, fiat_balance: figureField };

export const PORTFOLIO = {
  assets: {
    ...read,
    path: "/v2/portfolio/overview/fiats/{fiatId}",
    reply: many({ asset_id: idField, ...balances, ...gain }),
  },
  groups: {
    ...read,
    path: "/v2/portfolio/groups/overview/fiats/{fiatId}",
    reply: many({ group: idField, fiat_balance: figureField }),
  },
  performance: {
    ...read,
    path: "/v2/portfolio/performance/fiats/{fiatId}/timeframe/{period}",
    reply: one({ history: z.array(z.object({ time: timeField, fiat_balance: figureField })), ...gain }),
  },
  asset: {
    ...read,
    path: "/v2/portfolio/assets/{assetId}/fiats/{fiatId}",
    reply: one({
      ...balances,
      ...gain,
      available_balance: figureField,
      staked_balance: figureField,
      asset_price: figureField,
      average_buy_price: figureField,
      invested_amount: figureField,
    }),
  },
} as const satisfies Area;
