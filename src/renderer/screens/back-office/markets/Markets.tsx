import { lazy, type ReactNode, useEffect } from "react";
import type { DeskTabProps } from "../tabs.ts";
import { Catalogue } from "./Catalogue.tsx";
import { openCatalogue } from "./store.ts";

const AssetPage = lazy(() => import("./AssetPage.tsx"));

export default function Markets({ connection, place }: DeskTabProps): ReactNode {
  useEffect(() => void openCatalogue(connection), [connection]);
  return place ? (
    <AssetPage key={place} connection={connection} id={place} />
  ) : (
    <Catalogue connection={connection} />
  );
}
