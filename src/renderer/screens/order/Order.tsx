import type { ReactNode } from "react";
import { Empty } from "../../components/Empty.tsx";
import { Page } from "../../components/Page.tsx";

export default function Order(): ReactNode {
  return (
    <Page title="Order">
      <Empty title="This screen is not built yet" />
    </Page>
  );
}
