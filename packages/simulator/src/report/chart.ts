import { scaleLinear, scaleLog, type ScaleContinuousNumeric } from "d3-scale";
import type { BarChart, Chart, LineChart, DataPoint } from "./content.js";
import { escapeMarkup } from "./markup.js";

type Scale = ScaleContinuousNumeric<number, number>;
type Pixel = [x: number, y: number];

const WIDTH = 520;
const HEIGHT = 330;
const RIGHT = WIDTH - 20;
const BOTTOM = HEIGHT - 48;
/** The mean width of a character at the chart's font size. There is no browser here to measure text. */
const CHARACTER_WIDTH = 6.4;
const TEXT_COLOR = "#1f2933";
const AXIS_COLOR = "#6e7079";
const GRID_COLOR = "#e0e4ea";
// Okabe and Ito's colours, which colour-blind readers can tell apart. Each series has its own marker too.
const COLORS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#000000", "#56b4e9"];
/** A circle, a square, a triangle and a diamond. They are used filled, and then hollow. */
const MARKERS = [
  "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0",
  "m-3-3h6v6h-6z",
  "m0-4l4 7h-8z",
  "m0-4l4 4l-4 4l-4-4z",
];

/** Draws a chart as an SVG element that needs no script. */
export function chartSvg(chart: Chart): string {
  const frame = `width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}"`;
  const font = `font-family="sans-serif" font-size="12" fill="${TEXT_COLOR}"`;
  const parts = chart.kind === "line" ? lineChart(chart) : barChart(chart);
  return [`<svg xmlns="http://www.w3.org/2000/svg" ${frame} ${font}>`, ...parts, "</svg>"].join("\n");
}

function lineChart({ series, xLabel, yLabel, logX, logY }: LineChart): string[] {
  const left = 64;
  const legend =
    series.length > 1
      ? legendOf(
          series.map(({ name }) => name),
          left,
        )
      : { parts: [], bottom: 0 };
  const top = legend.bottom + 16;
  const points = series.flatMap((each) => each.points);
  const x = scaleOf(
    points.map((point) => point.x),
    [left, RIGHT],
    logX,
  );
  const y = scaleOf(points.flatMap(extentOf), [BOTTOM, top], logY);
  return [
    ...ticksOf(y, logY).flatMap(({ at, label }) => [
      line(
        [
          [left, at],
          [RIGHT, at],
        ],
        GRID_COLOR,
      ),
      text([left - 8, at + 4], label, "end"),
    ]),
    `<g transform="rotate(-90)">${text([-(top + BOTTOM) / 2, 14], yLabel)}</g>`,
    ...xAxis(x, xLabel, logX),
    ...legend.parts,
    ...series.flatMap(({ points }, index) => {
      const color = COLORS[index % COLORS.length]!;
      const pixels = points.map((point): Pixel => [x(point.x), y(point.value)]);
      return [
        line(pixels, color, 2),
        ...points.flatMap((point) => errorBar(point, (value, side) => [x(point.x) + side, y(value)], color)),
        ...pixels.map((pixel) => marker(pixel, index)),
      ];
    }),
  ];
}

function barChart({ bars, valueLabel }: BarChart): string[] {
  const left = 16 + CHARACTER_WIDTH * Math.max(0, ...bars.map(({ name }) => name.length));
  const top = 8;
  const x = scaleOf([0, ...bars.flatMap(extentOf)], [left, RIGHT]);
  const rowHeight = (BOTTOM - top) / bars.length;
  return [
    ...ticksOf(x).map(({ at }) =>
      line(
        [
          [at, top],
          [at, BOTTOM],
        ],
        GRID_COLOR,
      ),
    ),
    ...xAxis(x, valueLabel),
    ...bars.flatMap((bar, row) => {
      const y = top + (row + 0.5) * rowHeight;
      return [
        text([left - 8, y + 4], bar.name, "end"),
        line(
          [
            [x(0), y],
            [x(bar.value), y],
          ],
          "#56b4e9",
          Math.min(28, 0.7 * rowHeight),
        ),
        ...errorBar(bar, (value, side) => [x(value), y + side], TEXT_COLOR),
      ];
    }),
  ];
}

const extentOf = ({ value, low = value, high = value }: DataPoint) => [low, value, high];

/** A linear scale ends on round numbers. A logarithmic one does not, since the next may be ten times further. */
function scaleOf(values: number[], range: [number, number], log = false): Scale {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  if (log) return scaleLog([low / 1.1, high * 1.1], range);
  return scaleLinear(low < high ? [low, high] : [low - 1, high + 1], range).nice(5);
}

function ticksOf(scale: Scale, log = false): { at: number; label: string }[] {
  let values = scale.ticks(log ? 10 : 5);
  // A logarithmic scale has nine ticks in each decade, which are thinned until they fit.
  for (const leadingDigit of log ? [/^[125]e/, /^1e/] : []) {
    if (values.length > 8) values = values.filter((value) => leadingDigit.test(value.toExponential()));
  }
  return values.map((value) => {
    const notation = value >= 100_000 ? "compact" : "standard";
    return { at: scale(value), label: value.toLocaleString("en", { notation, maximumSignificantDigits: 6 }) };
  });
}

function xAxis(x: Scale, name: string, log = false): string[] {
  const [left, right] = x.range() as [number, number];
  return [
    line(
      [
        [left, BOTTOM],
        [right, BOTTOM],
      ],
      AXIS_COLOR,
    ),
    ...ticksOf(x, log).flatMap(({ at, label }) => [
      line(
        [
          [at, BOTTOM],
          [at, BOTTOM + 5],
        ],
        AXIS_COLOR,
      ),
      text([at, BOTTOM + 19], label),
    ]),
    text([(left + right) / 2, BOTTOM + 39], name),
  ];
}

/** Rows of entries, wrapped at the chart's edge. */
function legendOf(names: string[], left: number): { parts: string[]; bottom: number } {
  let [x, y] = [left, 10];
  const parts = names.flatMap((name, index) => {
    const width = 40 + CHARACTER_WIDTH * name.length;
    if (x > left && x + width > WIDTH) [x, y] = [left, y + 18];
    const sample = line(
      [
        [x, y],
        [x + 22, y],
      ],
      COLORS[index % COLORS.length]!,
      2,
    );
    const entry = [sample, marker([x + 11, y], index), text([x + 27, y + 4], name, "start")];
    x += width;
    return entry;
  });
  return { parts, bottom: y + 6 };
}

/** `place` gives the pixel of a value, moved `side` pixels across the bar. */
function errorBar(
  { low, high }: DataPoint,
  place: (value: number, side: number) => Pixel,
  color: string,
): string[] {
  if (low === undefined || high === undefined) return [];
  const points = [low, high].flatMap((end) => [0, -4, 4, 0].map((side) => pixelText(place(end, side))));
  return [`<polyline points="${points.join(" ")}" fill="none" stroke="${color}"/>`];
}

const pixelText = (pixel: Pixel) => pixel.map((value) => Number(value.toFixed(1))).join();

function line(pixels: Pixel[], color: string, width = 1): string {
  return `<path d="M${pixels.map(pixelText).join("L")}" fill="none" stroke="${color}" stroke-width="${width.toFixed(0)}"/>`;
}

function marker(pixel: Pixel, series: number): string {
  const color = COLORS[series % COLORS.length]!;
  const fill = series < MARKERS.length ? color : "#fff";
  return `<path d="M${pixelText(pixel)}${MARKERS[series % MARKERS.length]}" fill="${fill}" stroke="${color}"/>`;
}

function text([x, y]: Pixel, content: string, anchor = "middle"): string {
  return `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" text-anchor="${anchor}">${escapeMarkup(content)}</text>`;
}
