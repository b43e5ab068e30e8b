CREATE TYPE "MoneyKind" AS ENUM ('FEE', 'TIP', 'DELIVERY_PAY', 'DISTANCE_PAY', 'WAITING_PAY', 'HOURLY_PAY', 'CASH_COLLECTED', 'CASH_HANDED_IN', 'PAY_CORRECTION');

ALTER TABLE "Zone" ADD COLUMN "currency" TEXT, ADD COLUMN "feeRule" JSONB, ADD COLUMN "payRule" JSONB, ADD COLUMN "payRuleFrom" TIMESTAMPTZ(3);
ALTER TABLE "Merchant" ADD COLUMN "feeRule" JSONB;
ALTER TABLE "Order"
    ADD COLUMN "cashToCollect" INTEGER,
    ADD COLUMN "cashCollected" INTEGER,
    ADD COLUMN "tip" INTEGER,
    ADD COLUMN "fee" INTEGER,
    ADD COLUMN "feeRule" JSONB,
    ADD COLUMN "payRule" JSONB;

CREATE TABLE "MoneyEntry" (
    "id" BIGSERIAL NOT NULL,
    "zoneId" TEXT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "kind" "MoneyKind" NOT NULL,
    "amount" INTEGER NOT NULL,
    "riderId" TEXT,
    "merchantId" TEXT,
    "orderId" TEXT,
    "orderNumber" INTEGER,
    "eventId" BIGINT,
    "note" TEXT,
    "actorName" TEXT NOT NULL,
    CONSTRAINT "MoneyEntry_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "ShopConnection" (
    "id" TEXT NOT NULL,
    "zoneId" TEXT NOT NULL,
    "merchantId" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "token" TEXT NOT NULL,
    "secret" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "badSignatureAt" TIMESTAMPTZ(3),
    "leaseExpiresAt" TIMESTAMPTZ(3),
    CONSTRAINT "ShopConnection_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "ShopMessage" (
    "number" SERIAL NOT NULL,
    "connectionId" TEXT NOT NULL,
    "receivedAt" TIMESTAMPTZ(3) NOT NULL,
    "topic" TEXT NOT NULL,
    "body" TEXT,
    "bodyHash" TEXT NOT NULL,
    "shopOrderId" TEXT,
    "shopOrderName" TEXT,
    "modifiedAt" TIMESTAMPTZ(3),
    "customerPhone" TEXT,
    "dueAt" TIMESTAMPTZ(3),
    "outcome" TEXT NOT NULL,
    "problem" TEXT,
    "orderId" TEXT,
    CONSTRAINT "ShopMessage_pkey" PRIMARY KEY ("number")
);

CREATE INDEX "MoneyEntry_zoneId_at_idx" ON "MoneyEntry"("zoneId", "at");
CREATE INDEX "MoneyEntry_riderId_kind_at_idx" ON "MoneyEntry"("riderId", "kind", "at");
CREATE INDEX "MoneyEntry_merchantId_at_idx" ON "MoneyEntry"("merchantId", "at");
CREATE INDEX "MoneyEntry_orderId_idx" ON "MoneyEntry"("orderId");
CREATE UNIQUE INDEX "ShopConnection_token_key" ON "ShopConnection"("token");
CREATE UNIQUE INDEX "ShopMessage_connectionId_bodyHash_key" ON "ShopMessage"("connectionId", "bodyHash");
CREATE INDEX "ShopMessage_connectionId_shopOrderId_idx" ON "ShopMessage"("connectionId", "shopOrderId");
CREATE INDEX "ShopMessage_dueAt_idx" ON "ShopMessage"("dueAt");
CREATE INDEX "ShopMessage_orderId_idx" ON "ShopMessage"("orderId");

ALTER TABLE "MoneyEntry" ADD CONSTRAINT "MoneyEntry_zoneId_fkey" FOREIGN KEY ("zoneId") REFERENCES "Zone"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "ShopConnection" ADD CONSTRAINT "ShopConnection_merchantId_fkey" FOREIGN KEY ("merchantId") REFERENCES "Merchant"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "ShopMessage" ADD CONSTRAINT "ShopMessage_connectionId_fkey" FOREIGN KEY ("connectionId") REFERENCES "ShopConnection"("id") ON DELETE CASCADE ON UPDATE CASCADE;
