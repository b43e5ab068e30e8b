import { hoursOf, missedShare, type ShiftSpan, type Summary } from "#simulator";

type Figures = Summary & { payBill?: number };

const FIGURES: Record<string, (figures: Figures) => string | undefined> = {
  Hours: ({ riderHours }) => riderHours.toFixed(2),
  Delivered: ({ delivered, orders }) => `${delivered} of ${orders}`,
  "On time": (summary) => `${(100 * (1 - missedShare(summary))).toFixed(1)}%`,
  "Click-to-door": ({ clickToDoor }) => `${clickToDoor.toFixed(2)} min`,
  "Pay bill": ({ payBill }) => payBill?.toFixed(2),
};

const clock = (minute: number) => new Date(minute * 60_000).toISOString().slice(11, 16);

/** Shifts, and the figures of each rota that was replayed, for a person to read. */
export function describeShifts(shifts: ShiftSpan[], rotas: Record<string, Figures>, days: number): string {
  const riders = new Map<string, number>();
  for (const { from, to } of shifts) {
    const times = `${clock(from)}–${clock(to)}`;
    riders.set(times, (riders.get(times) ?? 0) + 1);
  }
  const lines = [
    `${shifts.length} ${shifts.length === 1 ? "shift" : "shifts"} a day, of ${hoursOf(shifts)} hours in all`,
    ...[...riders].map(([times, count]) => `  ${times}${count > 1 ? `  × ${count}` : ""}`),
  ];
  if (Object.keys(rotas).length === 0) return lines.join("\n");
  const row = (cells: (string | undefined)[]) =>
    `  ${cells.map((cell = "") => cell.padEnd(16)).join("")}`.trimEnd();
  const rows = Object.entries(FIGURES).map(([label, read]) => [label, ...Object.values(rotas).map(read)]);
  return [
    ...lines,
    `\nReplayed on the history${days > 1 ? `'s ${days} days` : ""}`,
    row(["", ...Object.keys(rotas)]),
    ...rows.filter(([, first]) => first !== undefined).map(row),
  ].join("\n");
}
