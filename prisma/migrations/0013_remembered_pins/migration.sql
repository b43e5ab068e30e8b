ALTER TABLE "Order" ADD COLUMN "pinRememberedAt" TIMESTAMPTZ(3);

UPDATE "Order" SET "pinRememberedAt" = "placedAt" WHERE "pinnedAddress" IS NOT NULL;

-- A report counts these without reading the other orders of its days.
CREATE INDEX "Order_imported_idx" ON "Order"("zoneId", "placedAt") WHERE "imported";
