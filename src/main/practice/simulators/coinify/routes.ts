import { LosslessNumber, stringify } from "lossless-json";
import type { z } from "zod";
import { type Decimal, toAmount } from "../../../../shared/money.ts";
import { type CallRole, type Distortions, distort, faultsIn } from "../faults.ts";
import { Refusal, readBody } from "../request-body.ts";
import type { Call, Endpoint } from "../simulator.ts";

export function refusal(status: number, code: string, description: string): Refusal {
  return new Refusal(code, description, { status });
}

export function bodyOf<Shape>({ body }: Call, schema: z.ZodType<Shape>): Shape {
  return readBody(body, schema, "invalid_argument");
}

/** Coinify writes amounts as bare numbers. */
export function bare(amount: Decimal | string): LosslessNumber {
  return new LosslessNumber(toAmount(amount));
}

function json(status: number, body: unknown): Response {
  if (status === 204) return new Response(null, { status });
  return new Response(stringify(body ?? {}), { status, headers: { "content-type": "application/json" } });
}

/** `line` is the method, the path and the status of a success: "POST /trades 201". */
export function route<Reply>(
  line: `${Endpoint["method"]} /${string} ${200 | 201 | 204}`,
  role: CallRole,
  handle: (call: Call) => Reply,
  distortions: Distortions<Reply> = {},
): Endpoint {
  const [method, path, status] = line.split(" ") as [Endpoint["method"], string, string];
  return {
    method,
    path,
    role,
    contentFaults: [...faultsIn(distortions), "clock_off"],
    answer(call) {
      try {
        return json(Number(status), distort(handle(call), distortions, call.fault));
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        return json(Number(error.details.status ?? 400), {
          error: error.code,
          error_description: error.message,
        });
      }
    },
  };
}
