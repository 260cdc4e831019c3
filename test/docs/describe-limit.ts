import { describeBytes } from "../../src/shared/files.ts";
import { describeDuration } from "../../src/shared/time.ts";

/** A limit's name carries its unit. */
export function describeLimit(name, value) {
  if (name.endsWith("Ms")) return describeDuration(value);
  if (name.endsWith("Bytes"))
    return value % 1e6 === 0 ? `${value / 1e6} million bytes` : describeBytes(value);
  return value.toLocaleString("en");
}
