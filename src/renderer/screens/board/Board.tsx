import type { ReactNode } from "react";
import { Empty } from "../../components/Empty.tsx";
import { Page } from "../../components/Page.tsx";

export default function Board(): ReactNode {
  return (
    <Page title="Board">
      <Empty title="This screen is not built yet" />
    </Page>
  );
}
