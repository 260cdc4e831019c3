import type { CallInput, CallName, CallOutput } from "../../shared/contract/index.ts";
import { BureauError } from "../../shared/errors.ts";
import { bridge } from "../bridge.ts";

/** Makes a call of the contract, and throws its problem as a `BureauError`. */
export async function call<Name extends CallName>(
  name: Name,
  input: CallInput<Name>,
): Promise<CallOutput<Name>> {
  const result = await bridge.call(name, input);
  if (result.ok) return result.value;
  throw new BureauError(result.error.code, result.error.message, { field: result.error.field });
}
