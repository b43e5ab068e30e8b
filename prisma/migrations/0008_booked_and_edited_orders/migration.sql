ALTER TYPE "EventType" ADD VALUE 'ORDER_UPDATED';
ALTER TYPE "EventType" ADD VALUE 'ORDER_RELEASED';

ALTER TABLE "Order"
    ADD COLUMN "deliverFrom" TIMESTAMPTZ(3),
    ADD COLUMN "releaseAt" TIMESTAMPTZ(3),
    ADD COLUMN "cookAt" TIMESTAMPTZ(3),
    ADD COLUMN "maxBagMinutes" INTEGER,
    ADD COLUMN "needs" TEXT[] DEFAULT '{}',
    ADD COLUMN "placementHash" TEXT;

ALTER TABLE "Merchant" ADD COLUMN "maxBagMinutes" INTEGER, ADD COLUMN "needs" TEXT[] DEFAULT '{}';
ALTER TABLE "Rider" ADD COLUMN "tags" TEXT[] DEFAULT '{}';

-- What follows has no counterpart in Prisma's schema language.

CREATE INDEX "Order_booked_release_idx" ON "Order"("zoneId", "releaseAt") WHERE "releaseAt" IS NOT NULL;
CREATE INDEX "Order_booked_window_idx" ON "Order"("zoneId", "deliverFrom", "number") WHERE "releaseAt" IS NOT NULL;
CREATE INDEX "Order_booked_merchant_idx" ON "Order"("merchantId", "deliverFrom", "number") WHERE "releaseAt" IS NOT NULL;
