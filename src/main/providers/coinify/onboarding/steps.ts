import { z } from "zod";
import { amountSchema, Decimal } from "../../../../shared/money.ts";
import { declined } from "../../declines.ts";
import { type JsonObject, jsonNumber } from "../../json.ts";
import type { Account, Step, StepResult } from "../../onboarding.ts";
import { amountField, partField, wordField } from "../../reply-fields.ts";
import type { Api } from "../api.ts";
import { bankAccountSchema, listBankAccounts } from "../bank-accounts.ts";
import { type Call, ifNotFound, ignoreReply, listOf } from "../calls.ts";
import type { Operation } from "../endpoints.ts";
import { integerIdField } from "../reply-fields.ts";
import { hasFailed, listAttempts, startAttempt } from "./identification.ts";
import { isBankKey } from "./plan.ts";
import { readTrader, type TraderState } from "./trader.ts";

/** One step after the sign-up, ready to go. */
interface Errand {
  send(): Promise<StepResult>;
  /** Null if Coinify shows no sign of it. */
  find(): Promise<StepResult | null>;
}

const bodySchema = z.record(z.string(), z.unknown());
const fundsSchema = z.object({ originOfFunds: z.string(), yearlyEuros: amountSchema });
const bucketSchema = partField({
  id: integerIdField,
  gte: amountField,
  lt: amountField,
  currency: wordField,
});

async function fundsBody({ name }: Api, call: Call, payload: unknown): Promise<JsonObject> {
  const { originOfFunds, yearlyEuros } = fundsSchema.parse(payload);
  const volume = new Decimal(yearlyEuros);
  const bucket = (await call("volume buckets", {}, listOf(bucketSchema))).find(
    ({ gte, lt, currency }) =>
      (currency ?? "EUR") === "EUR" && volume.gte(gte ?? 0) && (lt === null || volume.lt(lt)),
  );
  if (!bucket?.id)
    throw declined("provider_refused", `${name} has no range that holds ${yearlyEuros} EUR a year.`);
  return {
    originOfFunds,
    annualTradeVolumeBucketId: jsonNumber(bucket.id),
    areFundsFromLegalActivities: true,
  };
}

/** `shownAs` is the trader's state that tells whether it arrived: "approved", or the very word that was sent. */
function statement(call: Call, operation: Operation, body: JsonObject, shownAs: TraderState): Errand {
  return {
    send: () => call(operation, { body }, () => ({})),
    find: async () => ((await readTrader(call))[shownAs] === (body[shownAs] ?? "approved") ? {} : null),
  };
}

function identification({ settings }: Api, call: Call): Errand {
  return {
    send: () => startAttempt(call, { returnUrl: settings.returnUrl }).then(() => ({})),
    async find() {
      if ((await readTrader(call)).identificationState === "approved") return {};
      return (await listAttempts(call)).every(hasFailed) ? null : {};
    },
  };
}

function bankAccount(call: Call, { key, change }: Step, body: JsonObject, { remoteIds }: Account): Errand {
  const under = (id: string) => ({ remoteIds: { [key]: id } });
  if (change === "delete") {
    const id = remoteIds[key] ?? "";
    return {
      send: () =>
        call("delete bank account", { id }, ignoreReply)
          .catch(ifNotFound(null))
          .then(() => ({})),
      find: async () => ((await listBankAccounts(call)).some((held) => held.id === id) ? null : {}),
    };
  }
  const wanted = bankAccountSchema.parse(body).account;
  return {
    send: () =>
      call("add bank account", { body }, ({ data, unusable }) => {
        const { id } = bankAccountSchema.parse(data);
        if (id === null) throw unusable("a bank account that has no id");
        return under(id);
      }),
    async find() {
      const held = (await listBankAccounts(call)).find(
        ({ number, account }) => number === wanted.number && account.currency === wanted.currency,
      );
      return held ? under(held.id) : null;
    },
  };
}

export function errandFor(api: Api, step: Step, account: Account): Errand {
  const call = api.as(account);
  const body = bodySchema.parse(step.payload);
  if (isBankKey(step.key)) return bankAccount(call, step, body, account);
  switch (step.key) {
    case "corporate-details":
      return statement(call, "send corporate details", body, "corporateDetailsState");
    case "address":
      return statement(call, "send address", body, "addressState");
    case "source-of-funds": {
      const sending = (funds: JsonObject) =>
        statement(call, "send source of funds", funds, "sourceOfFundsState");
      return { ...sending(body), send: async () => sending(await fundsBody(api, call, body)).send() };
    }
    case "shareholder-relation":
      return statement(call, "send shareholder relation", body, "shareholderRelationState");
    case "pep":
      return statement(call, "send PEP status", body, "pepState");
    case "identification":
      return identification(api, call);
    default:
      throw declined("internal", `${api.name} has no step "${step.key}".`);
  }
}
