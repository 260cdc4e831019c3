import { SAMPLE_USER_IDS } from "../../../src/main/practice/simulators/bitpanda/spec.ts";
import { SECOND_MS } from "../../../src/shared/time.ts";
import { bitpandaDesk } from "../providers/bitpanda/desk.ts";

const [USER_ID] = SAMPLE_USER_IDS;

/** The real desk, a simulated Bitpanda, and a linked customer who holds 2 BTC, 25 ETH and 10,000 USDT. */
export async function accountDesk() {
  const desk = await bitpandaDesk();
  const { id: customerId } = await desk.call("customers.create", { kind: "person", name: "Sample Saver" });
  await desk.ask("link", customerId, { input: { userId: USER_ID } });
  const ask = (name, input = {}) => desk.call(name, { connection: "Bitpanda", customerId, ...input });
  const prepare = (instruction) => {
    const isDesks = ["settlement_deposit", "fiat_stock"].includes(instruction.kind);
    return ask("quotes.prepare", { instruction, ...(isDesks && { customerId: undefined }) });
  };
  const deliver = desk.line.carry;
  /** Changes what becomes of the requests that match, until what it returns is called. */
  function intercept(method, path, carry) {
    desk.line.carry = (request, send) =>
      request.method === method && path.test(new URL(request.url).pathname) ? carry(request, send) : send();
    return () => {
      desk.line.carry = deliver;
    };
  }
  return {
    ...desk,
    customerId,
    ask,
    prepare,
    intercept,
    place: async (instruction) => desk.call("orders.place", { quoteId: (await prepare(instruction)).id }),
    refresh: ({ id }) => desk.call("orders.refresh", { id }),
    async show(name, input) {
      const { read, problem } = await ask(name, input);
      if (problem) throw new Error(problem.message);
      return read.value;
    },
    async openNotices() {
      desk.clock.advance(SECOND_MS);
      await desk.call("orders.sync");
      return (await desk.call("notices.list", { needsPerson: true })).notices;
    },
    /** `change` gets the simulator's own reply. */
    rewrite: (method, path, change) =>
      intercept(method, path, async (_, send) => {
        const reply = await send();
        return Response.json(change(await reply.json()), { status: reply.status });
      }),
    loseReply: (method, path) =>
      intercept(method, path, (_, send) => send().then(() => new Response("", { status: 502 }))),
    loseRequest: (method, path) => intercept(method, path, async () => new Response("", { status: 502 })),
  };
}
