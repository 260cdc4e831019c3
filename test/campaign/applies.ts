import { test } from "vitest";

/** A scene that a provider has no part in is left out. A skip would say that something is missing on this machine. */
export const testWhere = (applies) => (applies ? test : Object.assign(() => {}, { skipIf: () => () => {} }));
