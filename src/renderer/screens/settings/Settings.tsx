import type { ReactNode } from "react";
import { Empty } from "../../components/Empty.tsx";
import { Page } from "../../components/Page.tsx";

export default function Settings(): ReactNode {
  return (
    <Page title="Settings">
      <Empty title="This screen is not built yet" />
    </Page>
  );
}
