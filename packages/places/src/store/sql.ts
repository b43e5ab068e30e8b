import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type Database from "libsql";

type Parameter = string | number | null;

const BATCH_ROWS = 2_000;

/** A SQLite database. Rows cross to and from it as JSON, which costs less time and memory than libsql's own rows. */
export class Sql {
  private readonly db: Database.Database;
  private readonly statements = new Map<string, Database.Statement>();
  private readonly batches = new Map<string, unknown[][]>();

  private constructor(location: string) {
    // The native module is loaded here, so that importing this package stays cheap.
    const Driver = createRequire(import.meta.url)("libsql") as typeof Database;
    this.db = new Driver(location);
  }

  /** Takes no locks, so the file must not change while it is open. */
  static read(file: string): Sql {
    return new Sql(`${pathToFileURL(file).href}?immutable=1&mode=ro`);
  }

  /** Replaces the file. With none, the database is in memory. */
  static create(file?: string): Sql {
    if (file === undefined) return new Sql(":memory:");
    rmSync(file, { force: true });
    const sql = new Sql(pathToFileURL(file).href);
    sql.exec(`
      PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA temp_store = FILE; PRAGMA cache_size = -65536;
      PRAGMA temp.journal_mode = OFF; PRAGMA temp.cache_size = -32768`);
    return sql;
  }

  exec(statements: string): void {
    this.flush();
    this.db.exec(statements);
  }

  /** A column that is NULL is left out of its row. */
  rows<Row>(select: string, ...parameters: Parameter[]): Row[] {
    this.flush();
    const statement = this.prepared(select, () => {
      const columns = this.db.prepare(select).columns();
      const fields = columns.map(({ name }) => `'${name}', "${name}"`);
      return `SELECT json_group_array(json_object(${fields.join()})) AS json FROM (${select})`;
    });
    const { json } = statement.get(parameters) as { json: string };
    return JSON.parse(json.replace(/,"\w+":null(?=[,}])/g, "")) as Row[];
  }

  /** Reads a table of any size, a page at a time. `select` takes the last `id` of the page before, and sorts by `id`. */
  *pages<Row extends { id: number }>(select: string): Generator<Row> {
    for (let last = -1; ;) {
      const page = this.rows<Row>(`${select} LIMIT ${BATCH_ROWS}`, last);
      yield* page;
      if (page.length < BATCH_ROWS) return;
      last = page.at(-1)!.id;
    }
  }

  /** The row is written before anything is next read. One that repeats a key is dropped. */
  insert(table: string, row: unknown[]): void {
    const batch = this.batches.get(table) ?? this.batches.set(table, []).get(table)!;
    if (batch.push(row) >= BATCH_ROWS) this.write(table, batch);
  }

  close(): void {
    this.statements.clear();
    if (this.db.open) this.db.close();
  }

  private flush(): void {
    for (const [table, batch] of this.batches) this.write(table, batch);
  }

  private write(table: string, batch: unknown[][]): void {
    const values = () => batch[0]!.map((_, column) => `value->>${column}`).join();
    this.prepared(table, () => `INSERT OR IGNORE INTO ${table} SELECT ${values()} FROM json_each(?)`).run([
      JSON.stringify(batch),
    ]);
    this.batches.delete(table);
  }

  private prepared(key: string, text: () => string): Database.Statement {
    return this.statements.get(key) ?? this.statements.set(key, this.db.prepare(text())).get(key)!;
  }
}
