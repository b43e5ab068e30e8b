import { costFromColumns } from "../../domain/cost-columns.js";
import type { Sums } from "../../store/analytics/sums.js";

const mean = (total: number, count: number) => (count > 0 ? total / count : null);

function serviceOf(count: number, late: number, minutes: number, meters: number, wait: number) {
  return {
    onTimeShare: mean(count - late, count),
    deliveryMinutes: mean(minutes, count),
    kmPerOrder: mean(meters / 1000, count),
    waitMinutesPerOrder: mean(wait, count),
  };
}

export function figuresOf(sums: Sums) {
  const { delivered, planned, reported } = sums;
  const cost = costFromColumns(sums);
  return {
    placedCount: sums.placed,
    deliveredCount: delivered,
    lateCount: sums.late,
    promisedMinutes: mean(sums.promisedMinutes, delivered),
    lateCauses: {
      kitchenMinutes: sums.lateKitchenMinutes,
      riderMinutes: sums.lateRiderMinutes,
      roadMinutes: sums.lateRoadMinutes,
    },
    refusedCount: sums.refused,
    failedCount: sums.failed,
    cancelledCount: sums.cancelled,
    km: sums.meters / 1000,
    co2Kg: sums.co2Grams / 1000,
    waitMinutes: sums.waitMinutes,
    cost,
    costPerOrder: mean(cost.total, delivered),
    actual: serviceOf(
      delivered,
      sums.late,
      sums.deliveryMinutes,
      sums.deliveredMeters,
      sums.deliveredWaitMinutes,
    ),
    planned: serviceOf(
      planned,
      sums.plannedLate,
      sums.plannedDeliveryMinutes,
      sums.plannedMeters,
      sums.plannedWaitMinutes,
    ),
    eta: {
      toldCount: sums.told,
      errorMinutes: mean(sums.etaErrorMinutes, sums.told),
      biasMinutes: mean(sums.etaBiasMinutes, sums.told),
      windowHeldShare: mean(sums.windowsHeld, sums.told),
      windowMinutes: mean(sums.windowMinutes, sums.told),
      pickupErrorMinutes: mean(sums.pickupEtaErrorMinutes, sums.toldAtPickup),
    },
    forecast: {
      reportedCount: reported,
      prepMinutes: mean(sums.prepMinutes, reported),
      errorMinutes: mean(sums.forecastErrorMinutes, reported),
      biasMinutes: mean(sums.forecastBiasMinutes, reported),
      coverage: mean(sums.forecastCovered, reported),
      errorWhereQuotedMinutes: mean(sums.quotedForecastErrorMinutes, sums.quoted),
      quoteErrorMinutes: mean(sums.quoteErrorMinutes, sums.quoted),
    },
  };
}
