import { expect } from "vitest";

/** Matches a BureauError by its code and a part of its message, for `toThrow` and `rejects.toThrow`. */
export function refusal(code, words = /./) {
  return expect.objectContaining({ code, message: expect.stringMatching(words) });
}
