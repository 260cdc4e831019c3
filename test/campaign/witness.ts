/** Once known, these never change. */
const FIXED = {
  "provider's id": (order) => order.providerOrderId,
  "deposit address": (order) => order.deposit.address,
  "deposit memo": (order) => order.deposit.memo,
  "payment page": (order) => order.deposit.url,
  "payout address": (order) => order.payout.address,
  "payout memo": (order) => order.payout.memo,
  "asset sent": (order) => order.send.asset,
  "asset received": (order) => order.receive.asset,
};

/** These may change, but never to nothing. Undefined is a field that an event's summary leaves out. */
const KEPT = {
  "provider's status": (order) => order.providerStatus,
  "amount sent": (order) => order.send.amount,
  "amount received": (order) => order.receive.amount,
  deadline: (order) => order.deposit.deadline,
  ...Object.fromEntries(
    ["deposit", "payout", "refund"].map((leg) => [
      `${leg} transaction`,
      ({ transactions }) => transactions && (transactions[leg]?.hash ?? null),
    ]),
  ),
};

const FIELDS = Object.entries({ ...FIXED, ...KEPT });
const isBlank = (value) => value === null || value === "" || value === "0";

/** Sees all that leaves Bureau, towards people and towards providers, and takes nothing from its records. */
export function createWitness() {
  const known = new Map();
  const witness = {
    texts: [],
    requests: [],
    erasures: [],
    text: (where, text) => void witness.texts.push({ where, text }),
    order(order) {
      const facts = known.get(order.id) ?? {};
      known.set(order.id, facts);
      for (const [name, read] of FIELDS) {
        const [before, now] = [facts[name], read(order)];
        if (now === undefined || now === before) continue;
        if (before && (isBlank(now) || name in FIXED)) {
          witness.erasures.push(`the ${name} of ${order.id} went from ${before} to ${now}`);
        }
        facts[name] = isBlank(now) ? undefined : now;
      }
    },
    event(event) {
      witness.text(`the event ${event.type}`, JSON.stringify(event));
      if (event.type === "order.changed") witness.order(event.order);
    },
    result(name, result) {
      witness.text(`the result of ${name}`, JSON.stringify(result));
      const { value } = result;
      for (const order of value?.orders ?? [value?.order ?? value]) if (order?.deposit) witness.order(order);
    },
    orderIds: () => [...known.keys()],
  };
  return witness;
}
