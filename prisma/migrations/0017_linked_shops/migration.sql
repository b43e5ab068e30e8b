ALTER TABLE "Order"
    ADD COLUMN "shopDigest" TEXT[] DEFAULT ARRAY[]::TEXT[],
    ADD COLUMN "shopWarning" TEXT,
    ADD COLUMN "shopOwed" INTEGER,
    ADD COLUMN "timeUnclear" BOOLEAN NOT NULL DEFAULT false;

ALTER TABLE "ShopConnection"
    ADD COLUMN "shopUrl" TEXT,
    ADD COLUMN "consumerKey" TEXT,
    ADD COLUMN "consumerSecret" TEXT,
    ADD COLUMN "approvalToken" TEXT,
    ADD COLUMN "origin" TEXT,
    ADD COLUMN "language" TEXT,
    ADD COLUMN "emailsLink" BOOLEAN NOT NULL DEFAULT false,
    ADD COLUMN "syncDue" BOOLEAN NOT NULL DEFAULT false,
    ADD COLUMN "syncedAt" TIMESTAMPTZ(3),
    ADD COLUMN "fetchedUntil" TIMESTAMPTZ(3),
    ADD COLUMN "syncProblem" TEXT,
    ADD COLUMN "failingSince" TIMESTAMPTZ(3);

CREATE TABLE "ShopName" (
    "merchantId" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "guess" TEXT NOT NULL,
    "correction" TEXT,
    CONSTRAINT "ShopName_pkey" PRIMARY KEY ("merchantId", "kind", "name")
);

CREATE TABLE "ShopNote" (
    "number" SERIAL NOT NULL,
    "connectionId" TEXT NOT NULL,
    "shopOrderId" TEXT NOT NULL,
    "orderId" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "dueAt" TIMESTAMPTZ(3) NOT NULL,
    CONSTRAINT "ShopNote_pkey" PRIMARY KEY ("number")
);

CREATE UNIQUE INDEX "ShopConnection_approvalToken_key" ON "ShopConnection"("approvalToken");
CREATE INDEX "ShopMessage_connectionId_receivedAt_idx" ON "ShopMessage"("connectionId", "receivedAt");
CREATE INDEX "ShopNote_orderId_idx" ON "ShopNote"("orderId");
ALTER TABLE "ShopName" ADD CONSTRAINT "ShopName_merchantId_fkey" FOREIGN KEY ("merchantId") REFERENCES "Merchant"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "ShopNote" ADD CONSTRAINT "ShopNote_connectionId_fkey" FOREIGN KEY ("connectionId") REFERENCES "ShopConnection"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "ShopNote" ADD CONSTRAINT "ShopNote_orderId_fkey" FOREIGN KEY ("orderId") REFERENCES "Order"("id") ON DELETE CASCADE ON UPDATE CASCADE;
