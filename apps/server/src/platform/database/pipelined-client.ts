import pg from "pg";
import { isSentWithNext } from "./statements.js";

type Query = (...args: unknown[]) => Promise<unknown>;

/**
 * A connection that holds back BEGIN, and each statement marked `SENT_WITH_NEXT`, and sends them in one packet with the
 * statement that follows. Postgres still runs them one after another, but a transaction waits for this thread, with
 * its locks taken, far less often. If one of them fails, the statement that follows is rejected with its error.
 */
export class PipelinedClient extends pg.Client {
  private readonly held: pg.QueryConfig[] = [];

  constructor(config?: pg.ClientConfig) {
    super({ ...config, pipeline: true });
  }

  // Only Prisma begins transactions, and it passes a QueryConfig and takes a promise.
  override query(...args: unknown[]): never {
    const statement = args[0] as pg.QueryConfig | string;
    if (typeof statement === "object" && (statement.text === "BEGIN" || isSentWithNext(statement.text))) {
      this.held.push(statement);
      return Promise.resolve({ rowCount: 0 }) as never;
    }
    const send = super.query.bind(this) as Query;
    if (this.held.length === 0) return send(...args) as never;

    const { stream } = this.connection;
    stream.cork();
    const results = [...this.held.splice(0).map((earlier) => send(earlier)), send(...args)];
    stream.uncork();
    // All must have ended before the pool takes the connection back, for it to know whether that is broken.
    return Promise.allSettled(results).then(async () => (await Promise.all(results)).at(-1)) as never;
  }
}
