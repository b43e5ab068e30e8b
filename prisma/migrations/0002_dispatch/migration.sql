CREATE TYPE "MerchantMode" AS ENUM ('OPEN', 'BUSY', 'PAUSED');

CREATE TYPE "Vehicle" AS ENUM ('walking', 'bicycle', 'ebike', 'motorcycle', 'car');

CREATE TYPE "KitchenState" AS ENUM ('RECEIVED', 'PREPARING', 'READY');

CREATE TYPE "DeliveryState" AS ENUM ('OPEN', 'PLANNED', 'COMMITTED', 'PICKED_UP', 'DELIVERED', 'REFUSED', 'FAILED', 'CANCELLED');

CREATE TYPE "EventType" AS ENUM ('ORDER_PLACED', 'ORDER_PREPARING', 'ORDER_READY_TIME_CHANGED', 'ORDER_READY', 'ORDER_KITCHEN_UNDONE', 'ORDER_PLANNED', 'ORDER_UNASSIGNED', 'ORDER_COMMITTED', 'ORDER_PINNED', 'ORDER_UNPINNED', 'ORDER_DECLINED', 'ORDER_RIDER_ARRIVED', 'ORDER_PICKED_UP', 'ORDER_HANDED_OVER', 'ORDER_DELIVERED', 'ORDER_REFUSED', 'ORDER_FAILED', 'ORDER_RETRIED', 'ORDER_DISMISSED', 'ORDER_CANCELLED', 'ORDER_ERASED', 'RIDER_CREATED', 'RIDER_CHANGED', 'RIDER_ON_DUTY', 'RIDER_OFF_DUTY', 'RIDER_ROUTE_LOCKED', 'RIDER_ROUTE_UNLOCKED', 'RIDER_SHIFTS_CHANGED', 'MERCHANT_CREATED', 'MERCHANT_CHANGED', 'MERCHANT_MODE_CHANGED', 'ZONE_CREATED', 'ZONE_CHANGED', 'ZONE_PAUSED', 'ZONE_RESUMED');

CREATE TYPE "StageTrigger" AS ENUM ('PERIOD', 'MANUAL', 'ORDER_PLACED', 'ORDER_CANCELLED', 'READY_TIME', 'RIDER', 'DISPATCHER', 'SETTINGS', 'RECOVERY');

CREATE TABLE "Zone" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "timeZone" TEXT NOT NULL,
    "area" JSONB NOT NULL,
    "settings" JSONB NOT NULL,
    "osrmUrl" TEXT,
    "seed" INTEGER NOT NULL,
    "paused" BOOLEAN NOT NULL DEFAULT false,
    "forecast" JSONB,
    "revision" INTEGER NOT NULL DEFAULT 0,
    "orderCount" INTEGER NOT NULL DEFAULT 0,
    "stageCount" INTEGER NOT NULL DEFAULT 0,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "nextStageAt" TIMESTAMPTZ(3) NOT NULL,
    "stageRequest" "StageTrigger",
    "stageRequestAt" TIMESTAMPTZ(3),
    "leaseExpiresAt" TIMESTAMPTZ(3),

    CONSTRAINT "Zone_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Merchant" (
    "id" TEXT NOT NULL,
    "zoneId" TEXT NOT NULL,
    "sequence" SERIAL NOT NULL,
    "externalId" TEXT,
    "name" TEXT NOT NULL,
    "address" TEXT,
    "phone" TEXT,
    "lat" DOUBLE PRECISION NOT NULL,
    "lon" DOUBLE PRECISION NOT NULL,
    "mode" "MerchantMode" NOT NULL DEFAULT 'OPEN',
    "modeEndsAt" TIMESTAMPTZ(3),
    "busyMinutes" INTEGER NOT NULL DEFAULT 0,
    "archived" BOOLEAN NOT NULL DEFAULT false,
    "forecast" JSONB,
    "revision" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "Merchant_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Rider" (
    "id" TEXT NOT NULL,
    "zoneId" TEXT NOT NULL,
    "sequence" SERIAL NOT NULL,
    "externalId" TEXT,
    "name" TEXT NOT NULL,
    "phone" TEXT,
    "vehicle" "Vehicle" NOT NULL,
    "capacity" INTEGER NOT NULL,
    "archived" BOOLEAN NOT NULL DEFAULT false,
    "onDutyAt" TIMESTAMPTZ(3),
    "shiftEndsAt" TIMESTAMPTZ(3),
    "lat" DOUBLE PRECISION NOT NULL,
    "lon" DOUBLE PRECISION NOT NULL,
    "locatedAt" TIMESTAMPTZ(3) NOT NULL,
    "freeMinute" DOUBLE PRECISION NOT NULL,
    "route" JSONB NOT NULL,
    "leg" JSONB,
    "lockedStops" JSONB,
    "roads" JSONB,
    "wakeAt" TIMESTAMPTZ(3),
    "routeVersion" INTEGER NOT NULL DEFAULT 0,
    "uncountedMeters" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "revision" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "Rider_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "RiderPosition" (
    "riderId" TEXT NOT NULL,
    "zoneId" TEXT NOT NULL,
    "lat" DOUBLE PRECISION NOT NULL,
    "lon" DOUBLE PRECISION NOT NULL,
    "reportedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "RiderPosition_pkey" PRIMARY KEY ("riderId")
);

CREATE TABLE "Shift" (
    "id" TEXT NOT NULL,
    "zoneId" TEXT NOT NULL,
    "riderId" TEXT NOT NULL,
    "startsAt" TIMESTAMPTZ(3) NOT NULL,
    "endsAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Shift_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Order" (
    "id" TEXT NOT NULL,
    "zoneId" TEXT NOT NULL,
    "merchantId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "externalId" TEXT,
    "trackingToken" TEXT NOT NULL,
    "lat" DOUBLE PRECISION NOT NULL,
    "lon" DOUBLE PRECISION NOT NULL,
    "address" TEXT,
    "customerName" TEXT,
    "customerPhone" TEXT,
    "note" TEXT,
    "items" TEXT,
    "size" INTEGER NOT NULL,
    "kitchenState" "KitchenState" NOT NULL,
    "state" "DeliveryState" NOT NULL,
    "live" BOOLEAN NOT NULL,
    "riderId" TEXT,
    "pinned" BOOLEAN NOT NULL,
    "declinedBy" TEXT[],
    "unassignedReason" TEXT,
    "closeReason" TEXT,
    "placedAt" TIMESTAMPTZ(3) NOT NULL,
    "dueAt" TIMESTAMPTZ(3) NOT NULL,
    "refuseAt" TIMESTAMPTZ(3) NOT NULL,
    "firstQuoteAt" TIMESTAMPTZ(3),
    "quoteAt" TIMESTAMPTZ(3),
    "quoteRevised" BOOLEAN NOT NULL,
    "delayMinutes" DOUBLE PRECISION NOT NULL,
    "preparingAt" TIMESTAMPTZ(3),
    "readyAt" TIMESTAMPTZ(3),
    "riderArrivedAt" TIMESTAMPTZ(3),
    "pickedUpAt" TIMESTAMPTZ(3),
    "deliveredAt" TIMESTAMPTZ(3),
    "closedAt" TIMESTAMPTZ(3),
    "kitchenUndo" JSONB,
    "requestIds" TEXT[],
    "kitchenLoad" INTEGER NOT NULL,
    "learned" BOOLEAN NOT NULL,
    "imported" BOOLEAN NOT NULL DEFAULT false,
    "forecastAt" TIMESTAMPTZ(3) NOT NULL,
    "forecastLowAt" TIMESTAMPTZ(3) NOT NULL,
    "forecastHighAt" TIMESTAMPTZ(3) NOT NULL,
    "plannedDeliveryAt" TIMESTAMPTZ(3),
    "plannedMeters" DOUBLE PRECISION,
    "plannedWaitMinutes" DOUBLE PRECISION,
    "vehicle" "Vehicle",
    "meters" DOUBLE PRECISION NOT NULL,
    "riderWaitMinutes" DOUBLE PRECISION NOT NULL,
    "distanceCost" DOUBLE PRECISION,
    "waitingCost" DOUBLE PRECISION,
    "overtimeCost" DOUBLE PRECISION,
    "deliveryCost" DOUBLE PRECISION,
    "firstStage" INTEGER,
    "lastStage" INTEGER,
    "revision" INTEGER NOT NULL,

    CONSTRAINT "Order_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Event" (
    "id" BIGSERIAL NOT NULL,
    "zoneId" TEXT NOT NULL,
    "type" "EventType" NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "orderId" TEXT,
    "riderId" TEXT,
    "merchantId" TEXT,
    "actorRole" TEXT NOT NULL,
    "actorId" TEXT,
    "actorName" TEXT NOT NULL,
    "detail" TEXT,

    CONSTRAINT "Event_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Stage" (
    "id" TEXT NOT NULL,
    "zoneId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "trigger" "StageTrigger" NOT NULL,
    "startedAt" TIMESTAMPTZ(3) NOT NULL,
    "committedAt" TIMESTAMPTZ(3) NOT NULL,
    "algorithm" TEXT NOT NULL,
    "seed" INTEGER NOT NULL,
    "solveSeconds" DOUBLE PRECISION NOT NULL,
    "iterations" DOUBLE PRECISION NOT NULL,
    "solverFallback" TEXT,
    "roadFallback" TEXT,
    "orderCount" INTEGER NOT NULL,
    "newOrderCount" INTEGER NOT NULL,
    "carriedCount" INTEGER NOT NULL,
    "reassignedCount" INTEGER NOT NULL,
    "unassignedCount" INTEGER NOT NULL,
    "lateCount" INTEGER NOT NULL,
    "riderCount" INTEGER NOT NULL,
    "usedRiderCount" INTEGER NOT NULL,
    "km" DOUBLE PRECISION NOT NULL,
    "waitMinutes" DOUBLE PRECISION NOT NULL,
    "distanceCost" DOUBLE PRECISION NOT NULL,
    "waitingCost" DOUBLE PRECISION NOT NULL,
    "overtimeCost" DOUBLE PRECISION NOT NULL,
    "deliveryCost" DOUBLE PRECISION NOT NULL,
    "riderIds" TEXT[],
    "merchantIds" TEXT[],

    CONSTRAINT "Stage_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "StageRecord" (
    "stageId" TEXT NOT NULL,
    "formatVersion" INTEGER NOT NULL,
    "solve" BYTEA NOT NULL,
    "published" BYTEA NOT NULL,

    CONSTRAINT "StageRecord_pkey" PRIMARY KEY ("stageId")
);

CREATE UNIQUE INDEX "Merchant_zoneId_externalId_key" ON "Merchant"("zoneId", "externalId");
CREATE UNIQUE INDEX "Rider_zoneId_externalId_key" ON "Rider"("zoneId", "externalId");
CREATE INDEX "RiderPosition_zoneId_idx" ON "RiderPosition"("zoneId");
CREATE INDEX "Shift_riderId_endsAt_idx" ON "Shift"("riderId", "endsAt");
CREATE INDEX "Shift_zoneId_endsAt_idx" ON "Shift"("zoneId", "endsAt");
CREATE UNIQUE INDEX "Order_trackingToken_key" ON "Order"("trackingToken");
CREATE UNIQUE INDEX "Order_zoneId_number_key" ON "Order"("zoneId", "number");
CREATE UNIQUE INDEX "Order_merchantId_externalId_key" ON "Order"("merchantId", "externalId");
CREATE INDEX "Order_zoneId_live_riderId_idx" ON "Order"("zoneId", "live", "riderId");
CREATE INDEX "Order_zoneId_revision_idx" ON "Order"("zoneId", "revision");
CREATE INDEX "Order_zoneId_placedAt_idx" ON "Order"("zoneId", "placedAt");
CREATE INDEX "Order_zoneId_closedAt_idx" ON "Order"("zoneId", "closedAt");
CREATE INDEX "Order_merchantId_number_idx" ON "Order"("merchantId", "number");
CREATE INDEX "Order_riderId_number_idx" ON "Order"("riderId", "number");
CREATE INDEX "Event_orderId_idx" ON "Event"("orderId");
CREATE INDEX "Event_zoneId_id_idx" ON "Event"("zoneId", "id");
CREATE INDEX "Event_riderId_id_idx" ON "Event"("riderId", "id");
CREATE UNIQUE INDEX "Stage_zoneId_number_key" ON "Stage"("zoneId", "number");
CREATE INDEX "Stage_zoneId_startedAt_idx" ON "Stage"("zoneId", "startedAt");
CREATE INDEX "Stage_zoneId_trigger_number_idx" ON "Stage"("zoneId", "trigger", "number");
CREATE INDEX "Stage_riderIds_idx" ON "Stage" USING GIN ("riderIds");
CREATE INDEX "Stage_merchantIds_idx" ON "Stage" USING GIN ("merchantIds");

ALTER TABLE "Merchant" ADD CONSTRAINT "Merchant_zoneId_fkey" FOREIGN KEY ("zoneId") REFERENCES "Zone"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "Rider" ADD CONSTRAINT "Rider_zoneId_fkey" FOREIGN KEY ("zoneId") REFERENCES "Zone"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "RiderPosition" ADD CONSTRAINT "RiderPosition_riderId_fkey" FOREIGN KEY ("riderId") REFERENCES "Rider"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "Shift" ADD CONSTRAINT "Shift_riderId_fkey" FOREIGN KEY ("riderId") REFERENCES "Rider"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "Order" ADD CONSTRAINT "Order_zoneId_fkey" FOREIGN KEY ("zoneId") REFERENCES "Zone"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "Order" ADD CONSTRAINT "Order_merchantId_fkey" FOREIGN KEY ("merchantId") REFERENCES "Merchant"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "Order" ADD CONSTRAINT "Order_riderId_fkey" FOREIGN KEY ("riderId") REFERENCES "Rider"("id") ON DELETE NO ACTION ON UPDATE CASCADE;
ALTER TABLE "Event" ADD CONSTRAINT "Event_zoneId_fkey" FOREIGN KEY ("zoneId") REFERENCES "Zone"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "Event" ADD CONSTRAINT "Event_orderId_fkey" FOREIGN KEY ("orderId") REFERENCES "Order"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "Stage" ADD CONSTRAINT "Stage_zoneId_fkey" FOREIGN KEY ("zoneId") REFERENCES "Zone"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "StageRecord" ADD CONSTRAINT "StageRecord_stageId_fkey" FOREIGN KEY ("stageId") REFERENCES "Stage"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- What follows has no counterpart in Prisma's schema language.

ALTER TABLE "Order" ADD CONSTRAINT "Order_rider_check" CHECK (
    CASE
        WHEN "state" = 'OPEN' THEN "riderId" IS NULL
        WHEN "state" IN ('PLANNED', 'COMMITTED', 'PICKED_UP') THEN "riderId" IS NOT NULL
        ELSE true
    END
);

ALTER TABLE "Shift" ADD CONSTRAINT "Shift_span_check" CHECK ("startsAt" < "endsAt");

-- These rows are rewritten all day. Spare room on each page lets Postgres do so without touching an index.
ALTER TABLE "Zone" SET (fillfactor = 30);
ALTER TABLE "Rider" SET (fillfactor = 40);
ALTER TABLE "RiderPosition" SET (fillfactor = 30);

CREATE FUNCTION refuse_stage_update() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION 'A stage record never changes.';
END
$$;

CREATE TRIGGER "Stage_immutable" BEFORE UPDATE ON "Stage" FOR EACH ROW EXECUTE FUNCTION refuse_stage_update();
CREATE TRIGGER "StageRecord_immutable" BEFORE UPDATE ON "StageRecord" FOR EACH ROW EXECUTE FUNCTION refuse_stage_update();
