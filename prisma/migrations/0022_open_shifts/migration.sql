CREATE TABLE "OpenShift" (
    "id" TEXT NOT NULL,
    "zoneId" TEXT NOT NULL,
    "startsAt" TIMESTAMPTZ(3) NOT NULL,
    "endsAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "OpenShift_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "ShiftProposal" (
    "id" TEXT NOT NULL,
    "zoneId" TEXT NOT NULL,
    "week" TEXT NOT NULL,
    "startsAt" TIMESTAMPTZ(3) NOT NULL,
    "endsAt" TIMESTAMPTZ(3) NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "hours" DOUBLE PRECISION,
    "onTimeShare" DOUBLE PRECISION,
    "minMinutes" INTEGER NOT NULL,
    "maxMinutes" INTEGER NOT NULL,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "leaseExpiresAt" TIMESTAMPTZ(3),
    "progress" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "result" JSONB,
    "failure" TEXT,
    "appliedAt" TIMESTAMPTZ(3),

    CONSTRAINT "ShiftProposal_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "OpenShift_zoneId_endsAt_idx" ON "OpenShift"("zoneId", "endsAt");

CREATE UNIQUE INDEX "ShiftProposal_zoneId_week_key" ON "ShiftProposal"("zoneId", "week");

ALTER TABLE "OpenShift" ADD CONSTRAINT "OpenShift_zoneId_fkey" FOREIGN KEY ("zoneId") REFERENCES "Zone"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "ShiftProposal" ADD CONSTRAINT "ShiftProposal_zoneId_fkey" FOREIGN KEY ("zoneId") REFERENCES "Zone"("id") ON DELETE CASCADE ON UPDATE CASCADE;
