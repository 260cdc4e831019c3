import type { Context, Handlers } from "../workspace/context.ts";
import { addCaseNote, changeCase, createCustomer, openCase } from "./cases.ts";
import { addDocument, changeDocument, openDocument, removeDocument } from "./documents.ts";
import { readDossier } from "./dossier.ts";
import { findDuplicates, findLookalikes } from "./duplicates.ts";
import { listExpiries } from "./expiries.ts";
import { removeHolding, removeRole, setHolding, setRole } from "./links.ts";
import { createParty, patchParty } from "./parties.ts";
import { printDossier } from "./printing/print.ts";
import { countCases, listCustomers } from "./queue.ts";
import { getParty } from "./records.ts";
import { searchParties } from "./search.ts";
import { readTies } from "./ties.ts";
import { caseTimeline } from "./timeline.ts";

function answeringNothing<Input>(change: (context: Context, input: Input) => void | Promise<void>) {
  return async (context: Context, input: Input) => {
    await change(context, input);
    return {};
  };
}

export const customerHandlers = {
  "customers.create": createCustomer,
  "customers.open": (context, { id }) => openCase(context, id),
  "customers.get": (context, { id }) => readDossier(context, id),
  "customers.list": ({ db }, query) => listCustomers(db, query),
  "customers.counts": ({ db, actor }) => ({ ...countCases(db), me: actor }),
  "customers.timeline": ({ db }, { id }) => ({ entries: caseTimeline(db, id) }),
  "customers.print": printDossier,
  "customers.note": answeringNothing(addCaseNote),
  "customers.changeCase": changeCase,
  "parties.create": createParty,
  "parties.get": (context, { id }) => getParty(context, id),
  "parties.patch": patchParty,
  "parties.search": ({ db }, query) => ({ parties: searchParties(db, query) }),
  "parties.duplicates": (context, { id }) => ({ duplicates: findDuplicates(context, id) }),
  "parties.lookalikes": (context, draft) => ({ duplicates: findLookalikes(context, draft) }),
  "parties.links": ({ db }, { id }) => readTies(db, id),
  "roles.set": setRole,
  "roles.remove": answeringNothing(removeRole),
  "holdings.set": setHolding,
  "holdings.remove": answeringNothing(removeHolding),
  "customers.expiries": (context) => ({ expiries: listExpiries(context) }),
  "documents.add": addDocument,
  "documents.change": changeDocument,
  "documents.open": openDocument,
  "documents.remove": answeringNothing(removeDocument),
} satisfies Partial<Handlers>;
