import { NEARBY_METERS, type Summary } from "#simulator";

const one = (value: number) => value.toFixed(1);
const two = (value: number) => value.toFixed(2);
const percent = (share: number) => `${one(100 * share)}%`;

/** A simulated day's figures, for a person to read. */
export function describeDay(name: string, summary: Summary, payBill?: number): string {
  const { cost, forecast, eta } = summary;
  const rows: [string, string][] = [
    ["Delivered", `${summary.delivered} of ${summary.orders} orders, in ${summary.stages} stages`],
    [
      "Click-to-door",
      `${two(summary.clickToDoor)} min on average; 90th percentile ${one(summary.clickToDoorP90)}`,
    ],
    ["Late", percent(summary.lateShare)],
    ["Rider wait", `${two(summary.riderWait)} min an order`],
    [
      "Held nearby",
      `${two(summary.heldNearby)} min an order more, within ${NEARBY_METERS} m of the merchant`,
    ],
    ["Food wait", `${two(summary.foodWait)} min an order`],
    ["Distance", `${two(summary.kmPerOrder)} km an order; ${one(summary.totalKm)} km in all`],
    [
      "Cost",
      `${one(cost.total)} = distance ${one(cost.distance)} + waiting ${one(cost.waiting)}` +
        ` + lateness ${one(cost.overtime)} + delivery time ${one(cost.delivery)}`,
    ],
    [
      "Prep forecast",
      `off by ${two(forecast.meanAbsoluteError)} min (a running mean: ${two(forecast.runningMeanError)});` +
        ` the 80% interval held ${percent(forecast.intervalCoverage)}`,
    ],
    [
      "First ETA",
      `off by ${two(eta.firstError)} min (at pickup: ${two(eta.pickupError)});` +
        ` its window of ${one(eta.windowMinutes)} min held ${percent(eta.windowHeld)}`,
    ],
    ...summary.co2.map(({ vehicle, km, gramsPerKm, kg }, i): [string, string] => [
      i === 0 ? "CO2, estimated" : "",
      `${vehicle}: ${one(kg)} kg (${one(km)} km at ${gramsPerKm} g/km)`,
    ]),
  ];
  if (payBill !== undefined)
    rows.push(["Pay bill", `${two(payBill)}, with ${one(summary.riderHours)} hours on duty`]);
  return [name, ...rows.map(([label, text]) => `  ${label.padEnd(16)}${text}`)].join("\n");
}
