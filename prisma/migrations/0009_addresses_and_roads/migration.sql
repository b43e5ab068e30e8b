CREATE TYPE "GeocoderKind" AS ENUM ('NOMINATIM', 'PHOTON');

ALTER TABLE "Zone" ADD COLUMN "geocoderUrl" TEXT, ADD COLUMN "geocoderKind" "GeocoderKind" NOT NULL DEFAULT 'NOMINATIM';
ALTER TABLE "Merchant" ADD COLUMN "offRoadMeters" INTEGER;
ALTER TABLE "Order"
    ADD COLUMN "addressUnclear" BOOLEAN NOT NULL DEFAULT false,
    ADD COLUMN "pinnedAddress" TEXT,
    ADD COLUMN "roadMinutes" DOUBLE PRECISION,
    ADD COLUMN "offRoadMeters" INTEGER;

-- What follows has no counterpart in Prisma's schema language.

CREATE INDEX "Order_pinnedAddress_idx" ON "Order"("zoneId", "pinnedAddress") WHERE "pinnedAddress" IS NOT NULL;
