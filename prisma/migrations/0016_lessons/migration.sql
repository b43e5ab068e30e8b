CREATE TYPE "MemoryKind" AS ENUM ('ZONE', 'KITCHEN', 'RIDER');

CREATE TABLE "Lesson" (
    "id" BIGSERIAL NOT NULL,
    "zoneId" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "lesson" JSONB NOT NULL,
    CONSTRAINT "Lesson_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Memory" (
    "id" TEXT NOT NULL,
    "zoneId" TEXT NOT NULL,
    "kind" "MemoryKind" NOT NULL,
    "memory" JSONB,
    "version" BIGINT NOT NULL DEFAULT 0,
    "settled" JSONB,
    CONSTRAINT "Memory_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "Lesson_zoneId_id_idx" ON "Lesson"("zoneId", "id");
CREATE INDEX "Memory_zoneId_version_idx" ON "Memory"("zoneId", "version");
ALTER TABLE "Lesson" ADD CONSTRAINT "Lesson_zoneId_fkey" FOREIGN KEY ("zoneId") REFERENCES "Zone"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "Memory" ADD CONSTRAINT "Memory_zoneId_fkey" FOREIGN KEY ("zoneId") REFERENCES "Zone"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- All that has been learned so far counts as settled.
INSERT INTO "Memory" ("id", "zoneId", "kind", "memory", "settled")
SELECT id, "zoneId", kind::"MemoryKind", memory, memory FROM (
    SELECT id, id AS "zoneId", 'ZONE' AS kind, (
        SELECT jsonb_object_agg(name, value)
        FROM (VALUES ('forecast', "forecast"), ('travel', "travel"), ('etaErrors', "etaErrors")) parts (name, value)
        WHERE jsonb_typeof(value) = 'object') AS memory
    FROM "Zone"
    UNION ALL SELECT id, "zoneId", 'KITCHEN', "forecast" FROM "Merchant"
    UNION ALL SELECT id, "zoneId", 'RIDER', "travel" FROM "Rider") learned
WHERE jsonb_typeof(memory) = 'object';

ALTER TABLE "Zone" DROP COLUMN "forecast", DROP COLUMN "travel", DROP COLUMN "etaErrors";
ALTER TABLE "Merchant" DROP COLUMN "forecast";
ALTER TABLE "Rider" DROP COLUMN "travel";
ALTER TABLE "UndoPoint" DROP COLUMN "memories";
