ALTER TABLE "Zone" ADD COLUMN "currencyDigits" INTEGER;

CREATE TABLE "BackupRecord" (
    "id" INTEGER NOT NULL,
    "madeAt" TIMESTAMPTZ(3),
    "file" TEXT,
    "bytes" DOUBLE PRECISION,
    "failedAt" TIMESTAMPTZ(3),
    "failure" TEXT,
    CONSTRAINT "BackupRecord_pkey" PRIMARY KEY ("id")
);
