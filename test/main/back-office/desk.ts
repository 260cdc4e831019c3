import { SAMPLE_USER_IDS } from "../../../src/main/practice/simulators/bitpanda/spec.ts";
import { bitpandaDesk } from "../providers/bitpanda/desk.ts";

/** A desk with a simulated Bitpanda, and a customer who is linked to its first sample user. */
export async function backOfficeDesk() {
  const desk = await bitpandaDesk();
  const { id: customerId } = await desk.call("customers.create", { kind: "person", name: "Sample Trader" });
  await desk.ask("link", customerId, { input: { userId: SAMPLE_USER_IDS[0] } });
  return {
    ...desk,
    customerId,
    at: (name, input = {}) => desk.call(name, { connection: "Bitpanda", ...input }),
    /** Answers in the simulator's place wherever the path matches. */
    answer(path, reply) {
      desk.line.carry = async (request, deliver) => {
        const url = new URL(request.url);
        return path.test(url.pathname) ? Response.json(await reply(url.searchParams)) : deliver();
      };
    },
  };
}
