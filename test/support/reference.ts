import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** Public test data lies beside the checkout, in ../shared. Tests that read it skip where it is absent. */
export function referencePath(relativePath) {
  return fileURLToPath(new URL(`../../../shared/${relativePath}`, import.meta.url));
}

export const hasReference = existsSync(referencePath("data"));

export function skipWithoutReference(context) {
  context.skip(!hasReference, "needs the reference folder ../shared beside the checkout");
}
