import react from "@vitejs/plugin-react";
import { defineConfig } from "electron-vite";
import { NONCE_PLACEHOLDER } from "./src/main/hosts/content-policy.ts";

export default defineConfig({
  main: {
    build: {
      // A package whose JSON is imported must be bundled: the build drops `with { type: "json" }`.
      externalizeDeps: { exclude: ["i18n-iso-countries"] },
      rolldownOptions: {
        input: {
          index: "src/main/index.ts",
          cli: "src/main/hosts/cli/main.ts",
          worker: "src/main/jobs/worker.ts",
        },
        // Chunks lie beside the entries, so that any module finds an entry by a relative URL.
        output: { chunkFileNames: "[name]-[hash].js" },
      },
    },
  },
  preload: {
    build: {
      // A sandboxed preload can only be one CommonJS file.
      externalizeDeps: false,
      rolldownOptions: {
        input: "src/preload/index.ts",
        output: { format: "cjs", entryFileNames: "index.cjs" },
      },
    },
  },
  renderer: {
    plugins: [react()],
    html: { cspNonce: NONCE_PLACEHOLDER },
    // The content policy takes no font from a data: URL.
    build: { minify: true, assetsInlineLimit: 0, chunkSizeWarningLimit: 1_500 },
  },
});
