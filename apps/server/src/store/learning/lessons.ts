import type { Lesson } from "../../domain/learning/lessons.js";
import { Prisma } from "../../generated/client.js";
import type { Transaction } from "../../platform/database/transaction.js";
import { defineJob } from "../../platform/jobs/job.js";

export const LEARNING_JOB = defineJob<{ zoneId: string }>("learn");

/** In real time. The lessons of this long are folded in together, since every process then reads the zone's memories. */
const GATHER_MS = 5_000;

export interface StoredLesson {
  id: number;
  createdAt: Date;
  lesson: Lesson;
}

/** The zone must be locked, so that its lessons' ids rise in the order of their commits. */
export function saveLessons(
  tx: Transaction,
  zoneId: string,
  lessons: readonly Lesson[],
  clockSpeed: number,
): void {
  if (lessons.length === 0) return;
  tx.defer(Prisma.sql`
    INSERT INTO "Lesson" ("zoneId", "createdAt", lesson)
    SELECT ${zoneId}, ${tx.now}, * FROM jsonb_array_elements(${JSON.stringify(lessons)}::jsonb) RETURNING 1`);
  const at = new Date(tx.now.getTime() + GATHER_MS * clockSpeed);
  tx.enqueue(LEARNING_JOB, { zoneId }, { key: `learn:${zoneId}`, at, keepEarlier: true });
}

export function readLessons({ db }: Transaction, zoneId: string, afterId = 0): Promise<StoredLesson[]> {
  return db.$queryRaw<StoredLesson[]>`
    SELECT id::float8, "createdAt", lesson FROM "Lesson" WHERE "zoneId" = ${zoneId} AND id > ${afterId}::bigint
    ORDER BY "Lesson".id`;
}
