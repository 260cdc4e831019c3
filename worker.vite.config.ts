import { defineConfig } from "vite";

/**
 * The worker is built apart, with its libraries inside it. An installer leaves it outside the archive, and whatever
 * it shared with the main process would have to lie there too, beyond the archive's integrity check.
 */
export default defineConfig({
  // These two read files of their own by path. electron-builder.yml unpacks them.
  ssr: { noExternal: true, external: ["better-sqlite3-multiple-ciphers", "pdfkit"] },
  build: {
    ssr: "src/main/jobs/worker.ts",
    outDir: "out/worker",
    target: "node24",
    license: { fileName: "licenses.md" },
    // Outside the archive there is no package.json to say that these are modules.
    rolldownOptions: { output: { entryFileNames: "[name].mjs", chunkFileNames: "[name]-[hash].mjs" } },
  },
});
