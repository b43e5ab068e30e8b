import type { Draft } from "../../domain/draft.js";
import { changedColumns } from "../../domain/rows.js";
import { Prisma } from "../../generated/client.js";
import { columnList, insertRows, recordsOf } from "../../platform/database/statements.js";
import type { Transaction } from "../../platform/database/transaction.js";

/** The rows of one table that differ from how they were read, and every column in which any of them does. */
interface Difference {
  table: string;
  added: object[];
  changed: object[];
  columns: Set<string>;
}

/** Stores what the draft has changed, and its events, under the zone's next revision. Says whether there was anything. */
export function writeZone(tx: Transaction, after: Draft): boolean {
  const { before, events } = after;
  const differences = [
    compare("Zone", new Map([[before.zone.id, before.zone]]), [after.zone]),
    compare("Merchant", before.merchants, after.merchants.values()),
    compare("Rider", before.riders, after.riders.values()),
    compare("Order", before.orders, after.orders.values()),
  ] as const;
  if (events.length === 0 && differences.every(({ added, changed }) => added.length + changed.length === 0))
    return false;

  differences[0].changed = [after.zone];
  const revision = before.zone.revision + 1;
  for (const { added, changed } of differences) {
    for (const row of [...added, ...changed]) Object.assign(row, { revision });
  }
  for (const statement of differences.flatMap(statementsFor)) tx.defer(statement);
  if (events.length > 0) tx.defer(insertRows("Event", events, Prisma.sql`id`), "events");
  return true;
}

/** For a statement that is deferred after `writeZone`: the id given to the event at this index among the draft's. */
export function eventIdAt(index: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`(SELECT array_agg(id ORDER BY id) FROM events)[${index} + 1]`;
}

function compare<Row extends { id: string }>(table: string, before: Map<string, Row>, after: Iterable<Row>) {
  const difference: Difference = { table, added: [], changed: [], columns: new Set() };
  for (const row of after) {
    const old = before.get(row.id);
    const columns = old ? changedColumns(old, row) : [];
    for (const column of columns) difference.columns.add(column);
    if (!old) difference.added.push(row);
    else if (columns.length > 0) difference.changed.push(row);
  }
  return difference;
}

function statementsFor({ table, added, changed, columns }: Difference): Prisma.Sql[] {
  const target = Prisma.raw(`"${table}"`);
  const statements = [];
  if (added.length > 0)
    statements.push(Prisma.sql`INSERT INTO ${target} SELECT * FROM ${recordsOf(table, added)} RETURNING 1`);
  if (changed.length > 0) {
    const names = [...columns, "revision"];
    const sent = new Set(["id", ...names]);
    const patches = changed.map((row) =>
      Object.fromEntries(Object.entries(row).filter(([name]) => sent.has(name))),
    );
    const ids = patches.map((patch) => patch.id as string);
    statements.push(Prisma.sql`
      UPDATE ${target} stored SET (${columnList(names)}) = ROW(${columnList(names, "patch.")})
      FROM ${recordsOf(table, patches)} patch WHERE stored.id = patch.id AND stored.id = ANY(${ids}::text[]) RETURNING 1`);
  }
  return statements;
}
