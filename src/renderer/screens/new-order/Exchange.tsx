import { type ReactNode, useEffect, useRef } from "react";
import type { OfferedAsset } from "../../../shared/quotes.ts";
import { useIsPractice } from "../../desk/workspace.ts";
import { PayoutForm } from "./PayoutForm.tsx";
import { Quotes } from "./Quotes.tsx";
import { compareUnlessAnswered, isCurrent, suggestPracticeTrade, useDraft } from "./store.ts";
import { TradeForm } from "./TradeForm.tsx";

/** Enter leads from the trade to the quotes, from a quote to the payout, and from there to the review. */
export function Exchange({ assets }: { assets: readonly OfferedAsset[] }): ReactNode {
  const isPractice = useIsPractice();
  const quotes = useRef<HTMLDivElement>(null);
  const payout = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (isPractice) suggestPracticeTrade();
  }, [isPractice]);

  async function toQuotes(): Promise<void> {
    const [field, { trade }] = [document.activeElement, useDraft.getState()];
    await compareUnlessAnswered();
    await new Promise(requestAnimationFrame);
    const draft = useDraft.getState();
    // Whoever has typed or moved on meanwhile keeps their place.
    if (document.activeElement !== field || draft.trade !== trade || !isCurrent(draft)) return;
    const radio = (state: string) => quotes.current?.querySelector<HTMLElement>(`input:enabled${state}`);
    (radio(":checked") ?? radio(""))?.focus();
  }

  return (
    <>
      <TradeForm assets={assets} onSubmit={toQuotes} />
      <div ref={quotes}>
        <Quotes onChosen={() => payout.current?.querySelector("input")?.focus()} />
      </div>
      <div ref={payout}>
        <PayoutForm assets={assets} />
      </div>
    </>
  );
}
