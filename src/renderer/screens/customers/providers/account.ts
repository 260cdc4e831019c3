import { useDebouncedCallback } from "@mantine/hooks";
import { useCallback, useEffect, useState } from "react";
import type { AccountView } from "../../../../shared/customers/onboarding.ts";
import type { FieldRef } from "../../../../shared/customers/party.ts";
import type { Problem } from "../../../../shared/errors.ts";
import { bridge } from "../../../bridge.ts";
import { useDeskEvent } from "../../../desk/events.ts";

export interface AccountAddress {
  customerId: string;
  connection: string;
}

export interface AccountProps {
  address: AccountAddress;
  account: AccountView;
  onJump(ref: FieldRef): void;
}

const TYPING_PAUSE_MS = 600;

/** Keeps the provider's forms in step with the dossier, on which they depend. */
export function useFreshForms({ customerId, connection }: AccountAddress): {
  problem: Problem | null;
  retry(): void;
} {
  const [problem, setProblem] = useState<Problem | null>(null);
  const prepare = useCallback(async () => {
    const result = await bridge.call("onboarding.prepare", { customerId, connection });
    // Someone who may only read sees the forms as they were last fetched.
    setProblem(result.ok || ["read_only", "forbidden"].includes(result.error.code) ? null : result.error);
  }, [customerId, connection]);
  useEffect(() => void prepare(), [prepare]);
  const prepareSoon = useDebouncedCallback(prepare, TYPING_PAUSE_MS);
  useDeskEvent("customers.changed", () => prepareSoon());
  return { problem, retry: prepare };
}
