ALTER TYPE "EventType" ADD VALUE 'ORDER_ALMOST_READY';

ALTER TABLE "Order"
    ADD COLUMN "almostReadyAt" TIMESTAMPTZ(3),
    ADD COLUMN "untappedForecastAt" TIMESTAMPTZ(3),
    ADD COLUMN "tappedForecastAt" TIMESTAMPTZ(3),
    ADD COLUMN "directBagMinutes" DOUBLE PRECISION,
    ADD COLUMN "detourMinutes" DOUBLE PRECISION;

ALTER TABLE "Rider" ADD COLUMN "ownMerchantId" TEXT;

ALTER TABLE "Rider" ADD CONSTRAINT "Rider_ownMerchantId_fkey" FOREIGN KEY ("ownMerchantId") REFERENCES "Merchant"("id") ON DELETE SET NULL ON UPDATE CASCADE;

ALTER TABLE "DaySum"
    ADD COLUMN "lateKitchenMinutes" DOUBLE PRECISION NOT NULL DEFAULT 0,
    ADD COLUMN "lateRiderMinutes" DOUBLE PRECISION NOT NULL DEFAULT 0,
    ADD COLUMN "lateRoadMinutes" DOUBLE PRECISION NOT NULL DEFAULT 0;

-- Every day is summed again, to fill the new columns.
DELETE FROM "DaySumMark";
