import { describeAsset, isHeld, parseAsset } from "../../shared/assets.ts";
import type { BookEntry } from "../../shared/contract/address-book.ts";
import { BureauError } from "../../shared/errors.ts";
import { getCustomer } from "../customers/cases.ts";
import { changingCustomers, recordChange } from "../customers/changes.ts";
import { checkedDestination } from "../orders/destination.ts";
import { prepared } from "../store/database.ts";
import type { Context, Handlers } from "../workspace/context.ts";
import { entryFor, findEntry, insertEntry, listEntries } from "./entries.ts";
import { lookalikeWarnings } from "./lookalikes.ts";

function getEntry({ db }: Context, customerId: string, id: number): BookEntry {
  const entry = findEntry(db, customerId, id);
  if (!entry) throw new BureauError("not_found", "This address is no longer in the customer's book.");
  return entry;
}

function changing(context: Context, customerId: string, verb: string, write: () => BookEntry): BookEntry {
  return changingCustomers(context, () => {
    const entry = write();
    const { label, asset, address, memo } = entry;
    const text = `The ${describeAsset(asset)} address ${address} was ${verb}.`;
    recordChange(context, customerId, { action: "address_book.changed", text, detail: { label, memo } });
    return entry;
  });
}

export const addressBookHandlers = {
  "addressBook.list": ({ db }, { customerId }) => ({
    entries: listEntries(db, getCustomer(db, customerId).id),
  }),
  "addressBook.add"(context, input) {
    const { db } = context;
    const { id: customerId } = getCustomer(db, input.customerId);
    const asset = parseAsset(input.asset);
    if (isHeld(asset)) {
      const message = `${describeAsset(asset)} lies in an account, and is paid to no address.`;
      throw new BureauError("invalid_asset", message, { field: "asset" });
    }
    const { address, memo, warnings } = checkedDestination(asset, input, null);
    const place = { asset, address, memo };
    if (entryFor(db, customerId, place))
      throw new BureauError("already_exists", "This address is in the book already.", { field: "address" });
    warnings.push(...lookalikeWarnings(db, customerId, asset, address));
    const entry = changing(context, customerId, `added to the book as “${input.label}”`, () =>
      insertEntry(db, customerId, { ...place, label: input.label, usedAt: null }),
    );
    return { entry, warnings };
  },
  "addressBook.rename": (context, { customerId, id, label }) =>
    changing(context, customerId, `named “${label}”`, () => {
      const entry = getEntry(context, customerId, id);
      prepared(context.db, "UPDATE address_book SET label = ? WHERE id = ?").run(label, id);
      return { ...entry, label };
    }),
  "addressBook.remove"(context, { customerId, id }) {
    changing(context, customerId, "taken out of the book", () => {
      const entry = getEntry(context, customerId, id);
      prepared(context.db, "DELETE FROM address_book WHERE id = ?").run(id);
      return entry;
    });
    return {};
  },
} satisfies Partial<Handlers>;
