import { GlobalWorkerOptions, getDocument } from "pdfjs-dist";
import workerUrl from "pdfjs-dist/build/pdf.worker.min.mjs?url";
import type { Pages } from "./pages.ts";

GlobalWorkerOptions.workerSrc = workerUrl;

export async function openPdf(content: Blob, longestSidePx: number): Promise<Pages> {
  const loading = getDocument({
    data: await content.arrayBuffer(),
    // The content policy allows no WebAssembly. The build puts the scripts that decode scans without it here.
    useWasm: false,
    wasmUrl: new URL("pdf-decoders/", location.href).href,
  });
  const close = () => void loading.destroy();
  const pdf = await loading.promise.catch((error: unknown) => {
    close();
    throw error;
  });
  return {
    count: pdf.numPages,
    close,
    async draw(number) {
      const page = await pdf.getPage(number);
      const natural = page.getViewport({ scale: 1 });
      const viewport = page.getViewport({ scale: longestSidePx / Math.max(natural.width, natural.height) });
      const canvas = Object.assign(document.createElement("canvas"), {
        width: viewport.width,
        height: viewport.height,
      });
      await page.render({ canvas, viewport }).promise;
      return canvas;
    },
  };
}
