import { readFileSync } from "node:fs";
import react from "@vitejs/plugin-react";
import { defineConfig } from "electron-vite";
import type { Plugin } from "vite";
import { NONCE_PLACEHOLDER } from "./src/main/hosts/content-policy.ts";

/** pdf.js loads its decoders for scanned pages by their names, so they cannot be hashed like other assets. */
const pdfDecoders: Plugin = {
  name: "pdf-decoders",
  generateBundle() {
    for (const name of ["jbig2_nowasm_fallback.js", "openjpeg_nowasm_fallback.js"]) {
      const source = readFileSync(`node_modules/pdfjs-dist/wasm/${name}`);
      this.emitFile({ type: "asset", fileName: `pdf-decoders/${name}`, source });
    }
  },
};

export default defineConfig({
  main: {
    build: {
      externalizeDeps: {
        exclude: [
          // A package whose JSON is imported must be bundled: the build drops `with { type: "json" }`.
          "i18n-iso-countries",
          // Every command loads these, and finding their hundreds of small files was a third of its start.
          "@hono/node-server",
          "@noble/hashes",
          "@scure/base",
          "commander",
          "decimal.js",
          "env-paths",
          "fast-xml-parser",
          "hono",
          "lossless-json",
          "undici",
          "zod",
        ],
      },
      rolldownOptions: {
        input: {
          index: "src/main/index.ts",
          cli: "src/main/hosts/cli/main.ts",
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
    plugins: [react(), pdfDecoders],
    html: { cspNonce: NONCE_PLACEHOLDER },
    // The content policy takes no font from a data: URL.
    build: {
      minify: true,
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 1_500,
      // The chart library carries a directive for the React compiler, which a bundle has no use for.
      rolldownOptions: { checks: { moduleLevelDirective: false } },
    },
  },
});
