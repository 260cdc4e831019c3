import type { ReactNode } from "react";
import { Empty } from "../../components/Empty.tsx";
import { Page } from "../../components/Page.tsx";

export default function Welcome(): ReactNode {
  return (
    <Page title="Welcome">
      <Empty title="This screen is not built yet" />
    </Page>
  );
}
