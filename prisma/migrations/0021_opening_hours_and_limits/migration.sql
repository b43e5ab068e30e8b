ALTER TYPE "EventType" ADD VALUE 'ZONE_MODE_CHANGED';

CREATE TYPE "ZoneMode" AS ENUM ('OPEN', 'BUSY', 'STOPPED');

ALTER TABLE "Zone"
    ADD COLUMN "openingHours" JSONB NOT NULL DEFAULT '[]',
    ADD COLUMN "closedDates" TEXT[] DEFAULT ARRAY[]::TEXT[],
    ADD COLUMN "mode" "ZoneMode" NOT NULL DEFAULT 'OPEN',
    ADD COLUMN "modeEndsAt" TIMESTAMPTZ(3),
    ADD COLUMN "busyMinutes" INTEGER NOT NULL DEFAULT 0;

ALTER TABLE "Merchant"
    ADD COLUMN "openingHours" JSONB NOT NULL DEFAULT '[]',
    ADD COLUMN "closedDates" TEXT[] DEFAULT ARRAY[]::TEXT[],
    ADD COLUMN "maxOrdersPerQuarterHour" INTEGER;

ALTER TABLE "Order" ADD COLUMN "queued" BOOLEAN NOT NULL DEFAULT false;

ALTER TABLE "DaySum" ADD COLUMN "promisedMinutes" DOUBLE PRECISION NOT NULL DEFAULT 0;

-- Every day is summed again, to fill the new column.
DELETE FROM "DaySumMark";
