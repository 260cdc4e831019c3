import "@fontsource-variable/inter";
import "@fontsource-variable/jetbrains-mono";
import "@mantine/core/styles.layer.css";
import "@mantine/notifications/styles.layer.css";
import "./theme.css";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { styleNonce } from "./csp.ts";

// Imported late, because a bundler may run a static import's schemas before csp.ts.
void import("./shell/App.tsx").then(({ App }) => {
  createRoot(document.getElementById("root") as HTMLElement).render(
    <StrictMode>
      <App styleNonce={styleNonce} />
    </StrictMode>,
  );
});
