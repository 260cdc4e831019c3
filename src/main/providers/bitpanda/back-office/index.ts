import type { BackOffice } from "../../back-office/index.ts";
import type { Venue } from "../trading/dealing.ts";

export function bitpandaBackOffice(venue: Venue): BackOffice {
  return {
    assets: async () => (await venue.catalogue.current()).offered,
  };
}
