import { checkStep } from "../check-step.ts";
import { declined, readTicket } from "../declines.ts";
import { ProviderError } from "../errors.ts";
import type { JsonObject } from "../json.ts";
import type { Client, ClientContext, OrderHandle, Quoting, Trading } from "../provider.ts";
import { clockStep } from "../provider-clock.ts";
import { flagField } from "../reply-fields.ts";
import { type Success, signedCalls } from "./calls.ts";
import { currencyCatalogue } from "./currencies.ts";
import { orderSchema } from "./order.ts";
import { readOffer, termsBody, termsFor, termsSchema } from "./price.ts";
import { readQrCodes } from "./qr-codes.ts";
import { toReport } from "./report.ts";
import type { Settings } from "./settings.ts";

export function fixedFloatClient(settings: Settings, context: ClientContext): Client {
  const { name, wire } = context;
  const call = signedCalls(settings, context);
  const currencies = currencyCatalogue(call, settings.baseUrl, context);

  function access({ providerOrderId, token }: OrderHandle): JsonObject {
    if (!token) throw declined("invalid_input", `${name} shows an order only to the holder of its token.`);
    return { id: providerOrderId, token };
  }

  function readConfirmation({ data, kept, unusable }: Success): null {
    const isDone = flagField.parse(data);
    if (isDone === null) throw unusable("neither a yes nor a no");
    if (isDone) return null;
    const message = `${name} said no, and gave no reason.`;
    throw new ProviderError("provider_refused", message, { mayHaveActed: false, reply: kept });
  }

  async function tryKeys(): Promise<string> {
    const { size } = (await currencies.refresh()).byCode;
    return `${name} accepted the key and the signature. Currencies listed: ${size}.`;
  }

  const quoting: Quoting = {
    async assets() {
      const { byAsset } = await currencies.current();
      return [...byAsset.values()].map(({ code: _code, ...offered }) => offered);
    },

    async quote(request) {
      const terms = termsFor(name, request, await currencies.current(), settings);
      return call("price", termsBody(terms), (success) => readOffer(success, name, request, terms, settings));
    },
  };

  const trading: Trading = {
    quoting,

    async place({ ticket, payout }) {
      const terms = readTicket(name, termsSchema, ticket);
      const known = currencies.known();
      const body = { ...termsBody(terms), toAddress: payout.address, tag: payout.memo ?? undefined };
      return call("create", body, ({ data, kept, unusable }) => {
        const { id, token, ...order } = orderSchema.parse(data);
        if (id === null) throw unusable("a success that has no order id");
        if (token === null) throw unusable("an order that has no token, without which it cannot be followed");
        return { token, report: toReport({ ...order, id, token }, kept, known, context) };
      });
    },

    async read(handle, priority) {
      const readOrder = ({ data, kept, unusable }: Success) => {
        const order = orderSchema.parse(data);
        if (order.status === null) throw unusable("an order that has no status");
        return toReport(
          { ...order, id: order.id ?? handle.providerOrderId },
          kept,
          currencies.known(),
          context,
        );
      };
      return call("order", access(handle), readOrder, priority);
    },

    async act(handle, request) {
      switch (request.action) {
        case "exchange":
          return call("emergency", { ...access(handle), choice: "EXCHANGE" }, readConfirmation);
        case "refund": {
          const refund = { choice: "REFUND", address: request.address, tag: request.memo ?? undefined };
          return call("emergency", { ...access(handle), ...refund }, readConfirmation);
        }
        case "subscribe":
          return call("setEmail", { ...access(handle), email: request.email }, readConfirmation);
        default:
          throw declined("not_allowed", `FixedFloat has no way to ${request.action} an order.`);
      }
    },

    async qrCodes(handle) {
      return call("qr", access(handle), readQrCodes);
    },
  };

  return {
    trading,
    check: async () => [await checkStep("Keys and signature", tryKeys), clockStep(wire.clockOffsetMs())],
  };
}
