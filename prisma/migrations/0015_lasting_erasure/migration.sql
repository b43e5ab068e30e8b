CREATE TABLE "ErasedShopOrder" (
    "connectionId" TEXT NOT NULL,
    "shopOrderId" TEXT NOT NULL,
    "merchantId" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "erasedAt" TIMESTAMPTZ(3) NOT NULL,
    CONSTRAINT "ErasedShopOrder_pkey" PRIMARY KEY ("merchantId", "shopOrderId", "connectionId")
);

ALTER TABLE "ErasedShopOrder" ADD CONSTRAINT "ErasedShopOrder_merchantId_fkey" FOREIGN KEY ("merchantId") REFERENCES "Merchant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- What earlier erasures left, and what has come back since. A shop's order that went on to be placed anew stays.
INSERT INTO "ErasedShopOrder" ("connectionId", "shopOrderId", "merchantId", "kind", "erasedAt")
SELECT m."connectionId", m."shopOrderId", c."merchantId", c."kind", max(coalesce(o."erasedAt", m."receivedAt"))
FROM "ShopMessage" m
JOIN "ShopConnection" c ON c.id = m."connectionId"
LEFT JOIN "Order" o ON o.id = m."orderId"
WHERE m."shopOrderId" IS NOT NULL
GROUP BY 1, 2, 3, 4
HAVING bool_or(m."body" IS NULL OR o."erasedAt" IS NOT NULL) AND NOT bool_or(o.id IS NOT NULL AND o."erasedAt" IS NULL);

-- A shop that has been disconnected left no messages, but its order's id is in the external id.
INSERT INTO "ErasedShopOrder" ("connectionId", "shopOrderId", "merchantId", "kind", "erasedAt")
SELECT '', parts[2], "merchantId", upper(parts[1]), max("erasedAt")
FROM "Order" o, regexp_match("externalId", '^(woocommerce|shopify)-(\d+)-\w{4}(?:-\d+)?$') parts
WHERE "erasedAt" IS NOT NULL AND parts IS NOT NULL AND NOT EXISTS (SELECT FROM "ShopMessage" WHERE "orderId" = o.id)
GROUP BY 2, 3, 4
ON CONFLICT DO NOTHING;

UPDATE "ShopMessage" SET "body" = NULL WHERE "outcome" = 'NOT_AN_ORDER';

UPDATE "ShopMessage" m SET "body" = NULL, "customerPhone" = NULL, "problem" = NULL
FROM "ErasedShopOrder" e WHERE e."connectionId" = m."connectionId" AND e."shopOrderId" = m."shopOrderId";

UPDATE "MoneyEntry" e SET "note" = NULL
WHERE "note" IS NOT NULL AND "orderId" IS NOT NULL AND NOT EXISTS (SELECT FROM "Order" WHERE id = e."orderId" AND "erasedAt" IS NULL);

UPDATE "Event" SET "values" = NULL
WHERE "values" ? 'reason' AND "orderId" IN (SELECT id FROM "Order" WHERE "erasedAt" IS NOT NULL);

UPDATE "Order" SET "wrongPins" = array_fill(''::text, ARRAY[cardinality("wrongPins")])
WHERE "erasedAt" IS NOT NULL AND cardinality("wrongPins") > 0;
