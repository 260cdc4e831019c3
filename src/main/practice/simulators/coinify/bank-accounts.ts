import { z } from "zod";
import type { Call, Endpoint } from "../simulator.ts";
import { bodyOf, refusal, route } from "./routes.ts";
import type { Traders } from "./traders.ts";

const text = z.string().min(1);
const country = z.string().length(2);
const accountRequest = z.object({
  account: z.object({ currency: z.string().length(3), bic: text, number: text }),
  bank: z.object({ name: text.optional(), address: z.object({ country }) }),
  holder: z.object({
    name: text,
    address: z.object({
      street: text,
      zipcode: text.optional(),
      city: text,
      state: text.optional(),
      country,
    }),
  }),
});

export function bankAccountEndpoints(traders: Traders): Endpoint[] {
  /** The same account can be added twice, so a client that repeats itself shows. */
  function add(call: Call) {
    const trader = traders.caller(call);
    const account = { ...bodyOf(call, accountRequest), id: traders.nextId("bankAccount") };
    traders.save({ ...trader, bankAccounts: [...trader.bankAccounts, account] });
    return account;
  }

  function show(call: Call) {
    const account = traders.caller(call).bankAccounts.find(({ id }) => String(id) === call.params.id);
    if (!account) throw refusal(404, "bank_account_not_found", "No such bank account");
    return account;
  }

  function remove(call: Call) {
    const [trader, removed] = [traders.caller(call), show(call)];
    traders.save({ ...trader, bankAccounts: trader.bankAccounts.filter(({ id }) => id !== removed.id) });
  }

  return [
    route("POST /bank-accounts 201", "onboard", add, {
      missing_field: (account) => ({ ...account, id: undefined }),
    }),
    route("GET /bank-accounts 200", "look_up", (call) => traders.caller(call).bankAccounts),
    route("GET /bank-accounts/{id} 200", "look_up", show),
    route("DELETE /bank-accounts/{id} 204", "onboard", remove),
  ];
}
