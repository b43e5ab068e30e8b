ALTER TYPE "EventType" ADD VALUE 'ORDER_MONEY_CORRECTED';

ALTER TABLE "Order" ADD COLUMN "earlierRides" JSONB;
ALTER TABLE "Rider" ADD COLUMN "inferredArrival" JSONB, ADD COLUMN "seenAwayAt" TIMESTAMPTZ(3), ADD COLUMN "unpaidDutyMinutes" INTEGER NOT NULL DEFAULT 0;

-- The entries by which an order's ledger can have come apart from the order.
CREATE INDEX "MoneyEntry_corrections_idx" ON "MoneyEntry"("zoneId", "orderId")
    WHERE "orderId" IS NOT NULL AND ("eventId" IS NULL OR "amount" < 0);

-- Each handover and each retry ended a ride. Its metres and waiting are known only from what was paid for them.
UPDATE "Order" o SET "earlierRides" = found.rides
FROM (
    SELECT e."orderId", jsonb_agg(jsonb_build_object(
        'riderId', previous."riderId",
        'vehicle', o.vehicle,
        'meters', coalesce(paid.distance * 1000 / nullif((o."payRule"->>'perKm')::float8, 0), 0),
        'waitMinutes', coalesce(paid.waiting / nullif((o."payRule"->>'perWaitMinute')::float8, 0), 0),
        'attempted', e.type = 'ORDER_RETRIED') ORDER BY e.id) AS rides
    FROM "Event" e
    JOIN "Order" o ON o.id = e."orderId"
    CROSS JOIN LATERAL (
        SELECT id, "riderId" FROM "Event"
        WHERE "orderId" = e."orderId" AND id < e.id AND "riderId" IS NOT NULL
            AND type IN ('ORDER_PICKED_UP', 'ORDER_HANDED_OVER', 'ORDER_FAILED')
        ORDER BY id DESC LIMIT 1
    ) previous
    CROSS JOIN LATERAL (
        SELECT sum(amount) FILTER (WHERE kind = 'DISTANCE_PAY') AS distance, sum(amount) FILTER (WHERE kind = 'WAITING_PAY') AS waiting
        FROM "MoneyEntry"
        WHERE "orderId" = e."orderId" AND "eventId" = CASE WHEN e.type = 'ORDER_RETRIED' THEN previous.id ELSE e.id END
    ) paid
    WHERE e.type IN ('ORDER_HANDED_OVER', 'ORDER_RETRIED')
    GROUP BY e."orderId"
) found
WHERE o.id = found."orderId";

DELETE FROM "DaySumMark" WHERE "zoneId" IN (SELECT "zoneId" FROM "Order" WHERE "earlierRides" IS NOT NULL AND "payRule" IS NOT NULL);

-- Corrections were only in the ledger. One of cash counts unless the delivery that it corrected was undone, and was
-- made to bring the ledger's total to what had been taken.
UPDATE "Order" o
SET "tip" = CASE WHEN found.tip IS NULL THEN o."tip" ELSE greatest(0, coalesce(o."tip", 0) + found.tip) END,
    "cashCollected" = CASE WHEN found.cash IS NULL OR o.state <> 'DELIVERED' THEN o."cashCollected"
        ELSE (SELECT greatest(0, sum(amount)) FROM "MoneyEntry" WHERE "orderId" = o.id AND kind = 'CASH_COLLECTED') END
FROM (
    SELECT "orderId", sum(amount) FILTER (WHERE kind = 'TIP') AS tip, sum(amount) FILTER (WHERE kind = 'CASH_COLLECTED' AND NOT EXISTS (
        SELECT FROM "Event" undo
        WHERE undo."orderId" = correction."orderId" AND undo.type = 'ORDER_REPORT_UNDONE' AND (undo.at > correction.at OR EXISTS (
            SELECT FROM "MoneyEntry" WHERE "orderId" = correction."orderId" AND "eventId" = undo.id AND id > correction.id))
    )) AS cash
    FROM "MoneyEntry" correction
    WHERE "orderId" IS NOT NULL AND "eventId" IS NULL
    GROUP BY "orderId"
) found
WHERE o.id = found."orderId";
