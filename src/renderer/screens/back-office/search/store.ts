import type { Asset } from "../../../../shared/assets.ts";
import type { PanelResult } from "../../../../shared/back-office/panel.ts";
import {
  type Findings,
  type TransactionKind,
  transactionKindSchema,
} from "../../../../shared/back-office/search.ts";
import { createDeskStore } from "../../../desk/workspace.ts";
import { daysAgo } from "../days.ts";

const USUAL_DAYS = 30;

export interface Question {
  kinds: TransactionKind[];
  firstDay: string;
  lastDay: string;
  customerId: string | null;
  asset: Asset | null;
}

export function usualQuestion(): Question {
  return {
    kinds: transactionKindSchema.options,
    firstDay: daysAgo(USUAL_DAYS),
    lastDay: daysAgo(0),
    customerId: null,
    asset: null,
  };
}

/** It outlives the screen, so that the way back from a customer finds the results still there. */
export const useSearch = createDeskStore<{
  /** Null until something is changed. */
  question: Question | null;
  last: { connection: string; question: Question; result: PanelResult<Findings> } | null;
}>(() => ({ question: null, last: null }));
