import type { NewEvent, ZoneRows } from "../../domain/rows.js";
import { Prisma, type Event } from "../../generated/client.js";

/** The rows of one table that differ from how they were read, and every column in which any of them does. */
interface Difference {
  table: string;
  added: object[];
  changed: object[];
  columns: Set<string>;
}

/**
 * Stores what differs between `before` and `after`, and the events, in one statement, under the zone's next
 * revision. Returns the stored events, or undefined if there was nothing to store.
 */
export async function writeZone(
  db: Prisma.TransactionClient,
  before: ZoneRows,
  after: ZoneRows,
  events: NewEvent[],
): Promise<Event[] | undefined> {
  const differences = [
    compare("Zone", new Map([[before.zone.id, before.zone]]), [after.zone]),
    compare("Merchant", before.merchants, after.merchants.values()),
    compare("Rider", before.riders, after.riders.values()),
    compare("Order", before.orders, after.orders.values()),
  ] as const;
  if (events.length === 0 && differences.every(({ added, changed }) => added.length + changed.length === 0))
    return;

  differences[0].changed = [after.zone];
  const revision = before.zone.revision + 1;
  for (const { added, changed } of differences) {
    for (const row of [...added, ...changed]) Object.assign(row, { revision });
  }
  const steps = differences
    .flatMap(statementsFor)
    .map((statement, index) => Prisma.sql`${Prisma.raw(`step${index}`)} AS (${statement})`);
  return db.$queryRaw<Event[]>`
    WITH ${Prisma.join(steps)}
    INSERT INTO "Event" (${EVENT_COLUMNS}) SELECT ${EVENT_COLUMNS} FROM ${recordsOf("Event", events)} RETURNING *`;
}

const EVENT_COLUMNS = columnList(
  Object.keys(Prisma.EventScalarFieldEnum).filter((name) => name !== "id" && name !== "detail"),
);

/** Values are compared by identity: a JSON column counts as changed when it is replaced, and only then. */
function compare<Row extends { id: string }>(table: string, before: Map<string, Row>, after: Iterable<Row>) {
  const difference: Difference = { table, added: [], changed: [], columns: new Set() };
  for (const row of after) {
    const old = before.get(row.id);
    let differs = false;
    for (const column in old) {
      if (old[column as keyof Row] === row[column as keyof Row]) continue;
      difference.columns.add(column);
      differs = true;
    }
    if (!old) difference.added.push(row);
    else if (differs) difference.changed.push(row);
  }
  return difference;
}

function statementsFor({ table, added, changed, columns }: Difference): Prisma.Sql[] {
  const target = Prisma.raw(`"${table}"`);
  const statements = [];
  if (added.length > 0)
    statements.push(Prisma.sql`INSERT INTO ${target} SELECT * FROM ${recordsOf(table, added)}`);
  if (changed.length > 0) {
    const names = [...columns, "revision"];
    const sent = new Set(["id", ...names]);
    const patches = changed.map((row) =>
      Object.fromEntries(Object.entries(row).filter(([name]) => sent.has(name))),
    );
    const ids = patches.map((patch) => patch.id as string);
    statements.push(Prisma.sql`
      UPDATE ${target} stored SET (${columnList(names)}) = ROW(${columnList(names, "patch.")})
      FROM ${recordsOf(table, patches)} patch WHERE stored.id = patch.id AND stored.id = ANY(${ids}::text[])`);
  }
  return statements;
}

function recordsOf(table: string, rows: object[]): Prisma.Sql {
  return Prisma.sql`json_populate_recordset(null::${Prisma.raw(`"${table}"`)}, ${JSON.stringify(rows)}::json)`;
}

/** The names come from the tables themselves, never from a request. */
function columnList(names: string[], prefix = ""): Prisma.Sql {
  return Prisma.raw(names.map((name) => `${prefix}"${name}"`).join(", "));
}
