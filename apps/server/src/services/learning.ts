// A zone's memories are kept twice: settled, from the lessons that can no longer be undone, and current, from all of them.
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Learned } from "../domain/learning/learned.js";
import { learn, withoutUndone } from "../domain/learning/lessons.js";
import { UNDO_MINUTES } from "../domain/riders/undo.js";
import { transact, type Transaction } from "../platform/database/transaction.js";
import { addMinutes } from "../platform/time.js";
import { readLessons, type StoredLesson } from "../store/learning/lessons.js";
import { readSettled, saveLearned, saveSettled } from "../store/learning/memories.js";
import type { Store } from "../store/store.js";
import { readLearned } from "../store/zones/read-zone.js";

const LEARNING_LOCK = 7_412;
/** Other jobs get a turn after this many lessons. */
const LESSONS_A_TURN = 200;
/** An undo that was accepted at the last moment has committed by then. */
const SETTLE_MARGIN_MINUTES = 5;

/** Brings the current memories up to date. After an undo they are made again from the settled ones. */
export function foldLessons({ zoneId }: { zoneId: string }, store: Store): Promise<void> {
  return whileLearning(store, zoneId, async (tx) => {
    const known = await readLearned({ ...store, tx }, zoneId);
    const fresh = await readLessons(tx, zoneId, known.version);
    if (fresh.length === 0) return;
    const version = fresh.at(-1)!.id;
    const learned = fresh.some(({ lesson }) => lesson.kind === "undo")
      ? await learnInTurns(
          await readSettled(tx, zoneId),
          withoutUndone((await readLessons(tx, zoneId)).filter(({ id }) => id <= version)),
        )
      : await learnInTurns(known.learned, fresh);
    saveLearned(tx, zoneId, known.learned, { learned, version });
  });
}

/** Folds the lessons that can no longer be undone into the settled memories, and deletes them. */
export async function settleLessons(store: Store): Promise<void> {
  const cutoff = addMinutes(store.clock.now(), -UNDO_MINUTES.dispatcher - SETTLE_MARGIN_MINUTES);
  for (const { zoneId } of await store.db.lesson.groupBy({ by: "zoneId" })) {
    // A restored database has lost its jobs.
    await foldLessons({ zoneId }, store);
    await whileLearning(store, zoneId, async (tx) => {
      const { version } = await readLearned({ ...store, tx }, zoneId);
      const lessons = await readLessons(tx, zoneId);
      const firstKept =
        lessons.find(({ id, createdAt }) => createdAt > cutoff || id > version)?.id ?? version + 1;
      if (firstKept === lessons[0]?.id) return;
      const settled = await readSettled(tx, zoneId);
      const old = withoutUndone(lessons).filter(({ id }) => id < firstKept);
      saveSettled(tx, zoneId, settled, await learnInTurns(settled, old));
      await tx.db.lesson.deleteMany({ where: { zoneId, id: { lt: firstKept } } });
    });
  }
}

/** It takes no lock on the zone, so commands go on meanwhile. */
function whileLearning(
  store: Store,
  zoneId: string,
  work: (tx: Transaction) => Promise<void>,
): Promise<void> {
  return transact(store, async (tx) => {
    await tx.db.$executeRaw`SELECT pg_advisory_xact_lock(${LEARNING_LOCK}::int, hashtext(${zoneId}))`;
    await work(tx);
  });
}

async function learnInTurns(known: Learned, lessons: readonly StoredLesson[]): Promise<Learned> {
  let learned = known;
  for (let first = 0; first < lessons.length; first += LESSONS_A_TURN) {
    if (first > 0) await nextTurn();
    learned = learn(
      learned,
      lessons.slice(first, first + LESSONS_A_TURN).map(({ lesson }) => lesson),
    );
  }
  return learned;
}
