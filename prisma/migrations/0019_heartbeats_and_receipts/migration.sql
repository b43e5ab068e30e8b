ALTER TABLE "RiderPosition" ADD COLUMN "heartbeatAt" TIMESTAMPTZ(3);
