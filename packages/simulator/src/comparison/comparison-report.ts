import type { PayRule } from "#model";
import type { Day } from "../day.js";
import type { Summary } from "../outcome.js";
import type { Block, LineChart, Report, Table } from "../report/index.js";
import type { Comparison } from "./compare.js";
import {
  bestShare,
  fewestRiders,
  missedShare,
  sizeFromWhich,
  TOLERANCE,
  type FleetRun,
} from "./fleet-sizes.js";
import type { OrderHistory } from "./order-history.js";
import { payBill } from "./pay-bill.js";

const percent = (share: number) => `${(100 * share).toFixed(1)}%`;
const minutes = (value: number) => `${value.toFixed(1)} min`;
const money = (value: number) =>
  value.toLocaleString("en", { minimumFractionDigits: 2, maximumFractionDigits: 2 });
const km = (value: number) => `${value.toFixed(2)} km`;

const MEASURES: [label: string, show: (summary: Summary) => string][] = [
  ["Click-to-door", (summary) => minutes(summary.clickToDoor)],
  ["90th percentile", (summary) => minutes(summary.clickToDoorP90)],
  ["Late or undelivered", (summary) => percent(missedShare(summary))],
  ["Distance an order", (summary) => km(summary.kmPerOrder)],
  ["Rider wait an order", (summary) => minutes(summary.riderWait)],
];

/** A replay's place on a chart's x axis, with its result. */
type Curve = [name: string, points: { x: number; summary: Summary }[]];

export interface ReportNotes {
  actual?: OrderHistory["actual"];
  /** What was assumed or left out in reading the files. */
  remarks: string[];
  /** With this, each fleet size gets its pay bill. */
  pay?: PayRule;
}

export function comparisonReport(
  day: Day,
  comparison: Comparison,
  { actual, remarks, pay }: ReportNotes,
): Report {
  const { riders, periods } = comparison;
  const bySize = (runs: FleetRun[]) => runs.map(({ riders: x, summary }) => ({ x, summary }));
  const byPeriod = (side: "tiffin" | "soonest") =>
    periods.map((run) => ({ x: run.minutes, summary: run[side] }));
  return {
    title: `${day.name}, replayed`,
    intro: [
      `Orders: ${day.orders.length.toLocaleString("en")}. Merchants: ${day.merchants.length}. Riders: ${riders}. ` +
        "Tiffin is compared with soonest, a common rule that gives each order, at once and alone, " +
        "to the rider who can deliver it soonest.",
    ],
    sections: [
      { title: "What you would gain", blocks: gain(comparison, actual) },
      {
        title: "How many riders you need",
        blocks: [
          ...need(comparison),
          ...curves(
            "Riders",
            [
              ["Tiffin", bySize(comparison.tiffin)],
              ["soonest", bySize(comparison.soonest)],
            ],
            pay,
          ),
        ],
      },
      {
        title: "How often to plan",
        blocks: [
          "Here the fleet is your own, and plans are made only at the end of each period.",
          ...curves("Period (min)", [
            ["Tiffin", byPeriod("tiffin")],
            ["soonest", byPeriod("soonest")],
          ]),
        ],
      },
      { title: "What was assumed", blocks: [assumptions(day), ...remarks] },
    ],
  };
}

function gain({ riders, ...runs }: Comparison, actual: OrderHistory["actual"]): Block[] {
  const own = (side: FleetRun[]) => side.find((run) => run.riders === riders)!.summary;
  const [tiffin, soonest] = [own(runs.tiffin), own(runs.soonest)];
  const change = (difference: number, show: (value: number) => string, less: string, more: string) =>
    `${show(Math.abs(difference))} ${difference <= 0 ? less : more}`;
  const blocks: Block[] = [
    {
      kind: "callout",
      text:
        `With your fleet, Tiffin delivers ${change(tiffin.clickToDoor - soonest.clickToDoor, minutes, "earlier", "later")} ` +
        `than soonest on average, and rides ${change(tiffin.kmPerOrder - soonest.kmPerOrder, km, "less", "more")} an order.`,
    },
    {
      kind: "figures",
      figures: MEASURES.map(([label, show]) => ({
        label,
        value: show(tiffin),
        note: `soonest: ${show(soonest)}`,
      })),
    },
    `Tiffin delivers ${tiffin.delivered} of the ${tiffin.orders} orders, and soonest ${soonest.delivered}. ` +
      "Times and distances are those of the delivered orders.",
  ];
  if (actual) {
    blocks.push(
      `The ${actual.delivered} deliveries recorded in the file took ${minutes(actual.clickToDoor)} on average. ` +
        "They were made on real streets, so the fairer comparison is the one between the two replays.",
    );
  }
  return blocks;
}

function need({ tiffin, soonest }: Comparison): Block[] {
  const all = [...tiffin, ...soonest];
  const best = bestShare(all);
  const quickest = Math.min(
    ...all.map(({ summary }) => (summary.delivered > 0 ? summary.clickToDoor : Infinity)),
  );
  const isQuick = (summary: Summary) =>
    summary.clickToDoor <= quickest * (1 + TOLERANCE) && missedShare(summary) <= best + 2 * TOLERANCE;
  const figures = (aim: string, fewestOf: (runs: FleetRun[]) => number | undefined) =>
    Object.entries({ Tiffin: tiffin, soonest }).map(([name, runs]) => {
      const [label, fewest] = [`${aim}, with ${name}`, fewestOf(runs)];
      if (fewest === undefined)
        return { label, value: `over ${runs.at(-1)!.riders}`, note: "no size tried was enough" };
      const tooFew = runs.findLast(({ riders }) => riders < fewest)?.riders;
      return { label, value: String(fewest), note: tooFew ? `${tooFew} were too few` : "the fewest tried" };
    });
  return [
    {
      kind: "figures",
      figures: [
        ...figures("To be on time", (runs) => fewestRiders(runs, best)),
        ...figures("To be quick", (runs) => sizeFromWhich(runs, isQuick)),
      ],
    },
    `A fleet is on time if its share of late or undelivered orders is less than ${100 * TOLERANCE} points above the best of any replay, ` +
      `${percent(best)}. It is quick if its click-to-door is within ${100 * TOLERANCE}% of the best, ${minutes(quickest)}, ` +
      `and that share within ${200 * TOLERANCE} points. Each size keeps your mix of shifts and vehicles.`,
    ...(best > 2 * TOLERANCE
      ? [
          `Even the best fleet missed ${percent(best)}: those promises allow too little for the cooking and the ride, or no shift covers them. ` +
            "The riders needed to be quick are then the better guide.",
        ]
      : []),
  ];
}

function curves(xLabel: string, all: Curve[], pay?: PayRule): Block[] {
  const measures = [...MEASURES];
  if (pay) {
    const lateness = measures.findIndex(([label]) => label.startsWith("Late"));
    measures.splice(
      lateness + 1,
      0,
      ["Pay bill", (summary) => money(payBill(pay, summary))],
      ["Pay an order", (summary) => money(payBill(pay, summary) / (summary.delivered || 1))],
    );
  }
  const chart = (title: string, yLabel: string, valueOf: (summary: Summary) => number): LineChart => ({
    kind: "line",
    title,
    xLabel,
    yLabel,
    series: all.map(([name, points]) => ({
      name,
      points: points.map(({ x, summary }) => ({ x, value: valueOf(summary) })),
    })),
  });
  const table = ([name, points]: Curve): Table => ({
    kind: "table",
    caption: name,
    columns: [xLabel, ...measures.map(([label]) => label)],
    rows: points.map(({ x, summary }) => [String(x), ...measures.map(([, show]) => show(summary))]),
  });
  return [
    chart("Click-to-door", "Mean (min)", (summary) => summary.clickToDoor),
    chart("Late or undelivered", "Orders (%)", (summary) => 100 * missedShare(summary)),
    ...(pay ? [chart("Pay bill", "In the unit of the rates", (summary) => payBill(pay, summary))] : []),
    ...all.map(table),
  ];
}

function assumptions({ travel, service, riders }: Day): string {
  const speeds = new Set(
    riders.map(({ vehicle, metersPerMinute = travel.metersPerMinute }) => {
      return `${vehicle} ${(metersPerMinute * 0.06).toFixed(0)} km/h`;
    }),
  );
  const ride = travel.roads
    ? "Rides follow the roads of the map, © OpenStreetMap contributors, with no traffic"
    : `A ride is ${travel.detourFactor ?? 1} times the straight line`;
  return (
    `${ride} (${[...speeds].join(", ")}). ` +
    `A pickup takes ${service.pickupMinutes} min and a drop-off ${service.dropoffMinutes}. ` +
    "Riders follow every instruction, and take no breaks. An order with no promised time gets Tiffin's own."
  );
}
