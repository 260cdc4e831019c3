import { join } from "node:path";
import { onTestFinished } from "vitest";
import { searchText } from "../../../src/main/history/search.ts";
import { openDatabase } from "../../../src/main/store/database.ts";
import { migrate } from "../../../src/main/store/migrate.ts";
import { MIGRATIONS } from "../../../src/main/store/migrations/index.ts";
import { anOrder } from "../../support/orders.ts";
import { scratchFolder } from "../../support/scratch.ts";

/** A database of its own, and a way to replace the orders in it. */
export function orderBook() {
  const folder = scratchFolder();
  const db = openDatabase(join(folder, "orders.db"), Buffer.alloc(32, 1));
  onTestFinished(() => void db.close());
  db.pragma("synchronous = OFF");
  migrate(db, MIGRATIONS, folder);
  const insert = db.prepare("INSERT INTO orders (id, record, search_text) VALUES (?, ?, ?)");
  const fill = db.transaction((changes) => {
    db.exec("DELETE FROM order_comparisons; DELETE FROM orders");
    return changes.map((change, index) => {
      const order = anOrder({ id: `N${index}`, providerOrderId: null, quoted: null, ...change });
      insert.run(order.id, JSON.stringify(order), searchText(order));
      return order;
    });
  });
  return { db, fill };
}
