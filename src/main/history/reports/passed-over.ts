import { LIMITS } from "../../../shared/limits.ts";
import type { PeriodReport } from "../../../shared/period-report.ts";
import type { Comparison } from "../../../shared/quotes.ts";
import { allInRate, rankQuotes } from "../../quotes/ranking.ts";
import type { ReportPart } from "./part.ts";
import { createTally } from "./tally.ts";

export function passedOverPart(
  comparisonOf: (orderId: string) => Comparison | null,
): ReportPart<"choicesByOperator" | "shortfalls" | "passedOver"> {
  const operators = new Map<string, PeriodReport["choicesByOperator"][number]>();
  const shortfalls = createTally<{ asset: string }, "amount">(["amount"]);
  const passedOver: PeriodReport["passedOver"] = [];
  return {
    add({ order: { id, status, operator, quoted }, day, isSettled }) {
      const comparison = quoted && comparisonOf(id);
      if (!comparison) return;
      // A quote that only showed a price was no choice.
      const placeable = comparison.quotes.filter(({ unplaceable }) => unplaceable === null);
      const ranked = rankQuotes(placeable, comparison.request.side);
      const [best, taken] = [ranked[0], ranked.find((quote) => quote.id === quoted.quoteId)];
      if (!best || !taken || ranked.length < 2) return;
      const choices = operators.get(operator) ?? { operator, compared: 0, passedOver: 0 };
      operators.set(operator, choices);
      choices.compared++;
      if (!taken.behindBest || allInRate(taken).eq(allInRate(best))) return;
      choices.passedOver++;
      const { percent, shortfall } = taken.behindBest;
      if (isSettled) shortfalls.add({ asset: shortfall.asset }, shortfall);
      if (passedOver.length === LIMITS.reportedOrders) return;
      passedOver.push({
        id,
        day,
        status,
        operator,
        taken: taken.connection,
        best: best.connection,
        percent,
        shortfall,
      });
    },
    finish: () => ({
      choicesByOperator: [...operators.values()].sort((one, other) =>
        one.operator.localeCompare(other.operator),
      ),
      shortfalls: shortfalls.rows(),
      passedOver,
    }),
  };
}
