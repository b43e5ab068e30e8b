import type pg from "pg";
import { isOutage } from "./failures.js";

/** A megabyte that does not fit in memory, and so goes to a temporary file. It needs no privilege, and leaves nothing behind. */
const WRITE_FILE = `
  SET LOCAL work_mem = '64kB';
  WITH filler AS MATERIALIZED (SELECT repeat('x', 1000) AS text FROM generate_series(1, 1000))
  SELECT count(text) FROM filler`;
/** An answer stands for this long, however often it is asked for. */
const FRESH_MS = 1_000;

/** Whether Postgres can write to its disk, on whichever machine that is. Undefined if it cannot be reached. */
export function diskCheck(pool: pg.Pool): () => Promise<boolean | undefined> {
  let last: { atMs: number; answer: Promise<boolean | undefined> } | undefined;
  return () => {
    if (!last || performance.now() - last.atMs > FRESH_MS) {
      const answer = pool.query(WRITE_FILE).then(
        () => true,
        (error) => (isOutage(error) ? undefined : false),
      );
      last = { atMs: performance.now(), answer };
    }
    return last.answer;
  };
}
