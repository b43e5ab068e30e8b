CREATE TABLE "DaySum" (
    "zoneId" TEXT NOT NULL,
    "grouping" TEXT NOT NULL,
    "day" DATE NOT NULL,
    "key" TEXT NOT NULL,
    "placed" DOUBLE PRECISION NOT NULL,
    "delivered" DOUBLE PRECISION NOT NULL,
    "refused" DOUBLE PRECISION NOT NULL,
    "failed" DOUBLE PRECISION NOT NULL,
    "cancelled" DOUBLE PRECISION NOT NULL,
    "late" DOUBLE PRECISION NOT NULL,
    "deliveryMinutes" DOUBLE PRECISION NOT NULL,
    "deliveredMeters" DOUBLE PRECISION NOT NULL,
    "deliveredWaitMinutes" DOUBLE PRECISION NOT NULL,
    "meters" DOUBLE PRECISION NOT NULL,
    "co2Grams" DOUBLE PRECISION NOT NULL,
    "waitMinutes" DOUBLE PRECISION NOT NULL,
    "distanceCost" DOUBLE PRECISION NOT NULL,
    "waitingCost" DOUBLE PRECISION NOT NULL,
    "overtimeCost" DOUBLE PRECISION NOT NULL,
    "deliveryCost" DOUBLE PRECISION NOT NULL,
    "planned" DOUBLE PRECISION NOT NULL,
    "plannedLate" DOUBLE PRECISION NOT NULL,
    "plannedDeliveryMinutes" DOUBLE PRECISION NOT NULL,
    "plannedMeters" DOUBLE PRECISION NOT NULL,
    "plannedWaitMinutes" DOUBLE PRECISION NOT NULL,
    "reported" DOUBLE PRECISION NOT NULL,
    "prepMinutes" DOUBLE PRECISION NOT NULL,
    "forecastErrorMinutes" DOUBLE PRECISION NOT NULL,
    "forecastBiasMinutes" DOUBLE PRECISION NOT NULL,
    "forecastCovered" DOUBLE PRECISION NOT NULL,
    "quoted" DOUBLE PRECISION NOT NULL,
    "quoteErrorMinutes" DOUBLE PRECISION NOT NULL,
    "quotedForecastErrorMinutes" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "DaySum_pkey" PRIMARY KEY ("zoneId", "grouping", "day", "key")
);

CREATE TABLE "DaySumMark" (
    "zoneId" TEXT NOT NULL,
    "timeZone" TEXT NOT NULL,
    "revision" INTEGER NOT NULL,

    CONSTRAINT "DaySumMark_pkey" PRIMARY KEY ("zoneId")
);

ALTER TABLE "DaySum" ADD CONSTRAINT "DaySum_zoneId_fkey" FOREIGN KEY ("zoneId") REFERENCES "Zone"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "DaySumMark" ADD CONSTRAINT "DaySumMark_zoneId_fkey" FOREIGN KEY ("zoneId") REFERENCES "Zone"("id") ON DELETE CASCADE ON UPDATE CASCADE;
