import { z } from "zod";
import type { Call } from "../../simulator.ts";
import { bodyOf, invalid } from "../envelope.ts";
import type { Area, Partner } from "../partner.ts";

const RULE = "austrian.crypto.tax";

/** Every user is, until the desk says otherwise. */
export function isTaxed(partner: Partner, userId: string): boolean {
  return partner.shelf<boolean>("tax-status").get(userId) ?? true;
}

export function taxArea(partner: Partner): Area {
  const statusOf = (call: Call) => ({
    tax_rule_id: RULE,
    is_eligible: isTaxed(partner, partner.traderOf(call).id),
  });

  function update(call: Call): object {
    const { id } = partner.traderOf(call);
    if (call.params.rule !== RULE) throw invalid("tax rule", "is invalid");
    partner
      .shelf<boolean>("tax-status")
      .set(id, bodyOf(call, z.object({ is_eligible: z.boolean() })).is_eligible);
    return { data: statusOf(call) };
  }

  return {
    routes: [
      {
        method: "GET",
        path: "/v1/tax-status",
        role: "look_up",
        answer: (call) => ({ data: [statusOf(call)] }),
      },
      { method: "PUT", path: "/v1/tax-status/{rule}", role: "onboard", answer: update },
    ],
  };
}
