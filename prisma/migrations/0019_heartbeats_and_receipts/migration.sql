ALTER TYPE "EventType" ADD VALUE 'ORDER_LINK_UNCONFIRMED';

ALTER TABLE "RiderPosition" ADD COLUMN "heartbeatAt" TIMESTAMPTZ(3);

CREATE TYPE "PushFault" AS ENUM ('FAILING', 'ENDED');

ALTER TABLE "PushSubscription" ADD COLUMN "fault" "PushFault";

CREATE TABLE "PushToken" (
    "audience" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "header" TEXT NOT NULL,
    "signedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "PushToken_pkey" PRIMARY KEY ("audience", "subject")
);
