import type { ReactNode } from "react";
import { Empty } from "../../components/Empty.tsx";
import { Page } from "../../components/Page.tsx";

export default function NewOrder(): ReactNode {
  return (
    <Page title="New order">
      <Empty title="This screen is not built yet" />
    </Page>
  );
}
