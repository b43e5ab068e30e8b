ALTER TYPE "EventType" ADD VALUE 'ORDER_REPORT_REJECTED';

ALTER TABLE "Event" ADD COLUMN "values" JSONB;

CREATE TABLE "AppliedRequest" (
    "zoneId" TEXT NOT NULL,
    "command" TEXT NOT NULL,
    "subjectId" TEXT NOT NULL,
    "requestId" TEXT NOT NULL,
    "argumentsHash" TEXT,
    "resultIds" TEXT[],
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "AppliedRequest_pkey" PRIMARY KEY ("zoneId", "command", "subjectId", "requestId")
);
CREATE INDEX "AppliedRequest_createdAt_idx" ON "AppliedRequest"("createdAt");
ALTER TABLE "AppliedRequest" ADD CONSTRAINT "AppliedRequest_zoneId_fkey" FOREIGN KEY ("zoneId") REFERENCES "Zone"("id") ON DELETE CASCADE ON UPDATE CASCADE;

INSERT INTO "AppliedRequest"
SELECT DISTINCT "zoneId", 'delayOrder', id, unnest("requestIds"), NULL, ARRAY[id], "placedAt" FROM "Order";

ALTER TABLE "Order" DROP COLUMN "requestIds", ADD COLUMN "erasedAt" TIMESTAMPTZ(3);
UPDATE "Order" SET "erasedAt" = "Event".at FROM "Event" WHERE "orderId" = "Order".id AND type = 'ORDER_ERASED';

DROP INDEX "Order_merchantId_externalId_key";
CREATE INDEX "Order_merchantId_externalId_idx" ON "Order"("merchantId", "externalId");

ALTER TABLE "Merchant" ADD COLUMN "closingMinute" INTEGER, ADD COLUMN "modeStartedAt" TIMESTAMPTZ(3);
UPDATE "Merchant" SET "modeStartedAt" = changes.at
FROM (SELECT "merchantId", max(at) AS at FROM "Event" WHERE type = 'MERCHANT_MODE_CHANGED' GROUP BY 1) changes
WHERE "merchantId" = id AND mode <> 'OPEN';

ALTER TABLE "Rider" ADD COLUMN "notices" JSONB NOT NULL DEFAULT '[]';
ALTER TABLE "RiderPosition" ADD COLUMN "unconfirmedLat" DOUBLE PRECISION, ADD COLUMN "unconfirmedLon" DOUBLE PRECISION;

ALTER TABLE "StageRecord" ADD COLUMN "coarsenedAt" TIMESTAMPTZ(3);

-- What follows has no counterpart in Prisma's schema language.

CREATE UNIQUE INDEX "Order_live_externalId_key" ON "Order"("merchantId", "externalId") WHERE "live";

-- Erasing a customer is the one change that a record allows.
DROP TRIGGER "StageRecord_immutable" ON "StageRecord";
CREATE TRIGGER "StageRecord_immutable" BEFORE UPDATE ON "StageRecord" FOR EACH ROW
WHEN (NEW."coarsenedAt" IS NULL) EXECUTE FUNCTION refuse_stage_update();
