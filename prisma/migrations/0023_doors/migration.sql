CREATE TYPE "DoorSource" AS ENUM ('ESTIMATE', 'CUSTOMER');

ALTER TABLE "Order"
    ADD COLUMN "doorSource" "DoorSource",
    ADD COLUMN "learnedLat" DOUBLE PRECISION,
    ADD COLUMN "learnedLon" DOUBLE PRECISION,
    ADD COLUMN "dueAtGiven" BOOLEAN NOT NULL DEFAULT false;

CREATE INDEX "Order_learnedDoor_idx" ON "Order"("zoneId", "lat", "lon") WHERE "learnedLat" IS NOT NULL;

ALTER TABLE "RiderPosition"
    ADD COLUMN "accuracyMeters" DOUBLE PRECISION,
    ADD COLUMN "moving" BOOLEAN;
