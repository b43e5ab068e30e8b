CREATE TYPE "ProofMethod" AS ENUM ('NONE', 'PHOTO', 'SIGNATURE', 'PIN');

ALTER TYPE "EventType" ADD VALUE 'ORDER_REPORT_UNDONE';
ALTER TYPE "EventType" ADD VALUE 'ORDER_PIN_REFUSED';
ALTER TYPE "EventType" ADD VALUE 'ORDER_PROOF_SKIPPED';
ALTER TYPE "EventType" ADD VALUE 'ORDER_LINK_SENT';
ALTER TYPE "EventType" ADD VALUE 'ORDER_LINK_FAILED';
ALTER TYPE "EventType" ADD VALUE 'RIDER_BREAK_STARTED';
ALTER TYPE "EventType" ADD VALUE 'RIDER_BREAK_ENDED';

ALTER TABLE "Rider"
    ADD COLUMN "heardAt" TIMESTAMPTZ(3),
    ADD COLUMN "breakMinutes" INTEGER,
    ADD COLUMN "breakEndsAt" TIMESTAMPTZ(3),
    ADD COLUMN "trackerHash" TEXT;
ALTER TABLE "Merchant" ADD COLUMN "proofOfDelivery" "ProofMethod";
ALTER TABLE "Order"
    ADD COLUMN "proofMethod" "ProofMethod" NOT NULL DEFAULT 'NONE',
    ADD COLUMN "deliveryPin" TEXT,
    ADD COLUMN "wrongPins" TEXT[] DEFAULT ARRAY[]::TEXT[],
    ADD COLUMN "proofSkipped" BOOLEAN NOT NULL DEFAULT false;

CREATE TABLE "ProofImage" (
    "orderId" TEXT NOT NULL,
    "jpeg" BYTEA NOT NULL,
    CONSTRAINT "ProofImage_pkey" PRIMARY KEY ("orderId")
);

CREATE TABLE "UndoPoint" (
    "orderId" TEXT NOT NULL,
    "report" "DeliveryState" NOT NULL,
    "zoneId" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "before" JSONB NOT NULL,
    "memories" JSONB,
    CONSTRAINT "UndoPoint_pkey" PRIMARY KEY ("orderId", "report")
);

CREATE TABLE "PushKeys" (
    "id" INTEGER NOT NULL,
    "publicKey" TEXT NOT NULL,
    "privateKey" TEXT NOT NULL,
    CONSTRAINT "PushKeys_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "PushSubscription" (
    "endpoint" TEXT NOT NULL,
    "credentialHash" TEXT NOT NULL,
    "p256dh" TEXT NOT NULL,
    "auth" TEXT NOT NULL,
    "language" TEXT NOT NULL,
    "origin" TEXT NOT NULL,
    CONSTRAINT "PushSubscription_pkey" PRIMARY KEY ("endpoint")
);

CREATE TABLE "PushedNotice" (
    "zoneId" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "seenAt" TIMESTAMPTZ(3) NOT NULL,
    CONSTRAINT "PushedNotice_pkey" PRIMARY KEY ("zoneId", "key")
);

CREATE TABLE "SmsAccount" (
    "zoneId" TEXT NOT NULL,
    "accountSid" TEXT NOT NULL,
    "authToken" TEXT NOT NULL,
    "sender" TEXT NOT NULL,
    "language" TEXT NOT NULL,
    "origin" TEXT NOT NULL,
    CONSTRAINT "SmsAccount_pkey" PRIMARY KEY ("zoneId")
);

CREATE UNIQUE INDEX "Rider_trackerHash_key" ON "Rider"("trackerHash");
CREATE INDEX "UndoPoint_zoneId_createdAt_idx" ON "UndoPoint"("zoneId", "createdAt");
CREATE INDEX "PushSubscription_credentialHash_idx" ON "PushSubscription"("credentialHash");

ALTER TABLE "ProofImage" ADD CONSTRAINT "ProofImage_orderId_fkey" FOREIGN KEY ("orderId") REFERENCES "Order"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "UndoPoint" ADD CONSTRAINT "UndoPoint_orderId_fkey" FOREIGN KEY ("orderId") REFERENCES "Order"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "PushSubscription" ADD CONSTRAINT "PushSubscription_credentialHash_fkey" FOREIGN KEY ("credentialHash") REFERENCES "Credential"("hash") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "PushedNotice" ADD CONSTRAINT "PushedNotice_zoneId_fkey" FOREIGN KEY ("zoneId") REFERENCES "Zone"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "SmsAccount" ADD CONSTRAINT "SmsAccount_zoneId_fkey" FOREIGN KEY ("zoneId") REFERENCES "Zone"("id") ON DELETE CASCADE ON UPDATE CASCADE;
