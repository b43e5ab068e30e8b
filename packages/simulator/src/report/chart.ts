import { init, type CustomSeriesOption, type EChartsOption, type LineSeriesOption } from "echarts";
import type { BarChart, Chart, LineChart, Reading } from "./content.js";

const WIDTH = 520;
const HEIGHT = 330;
const INK = "#1f2933";
// Okabe and Ito's colours, which colour-blind readers can tell apart. Each series has its own marker too.
const COLORS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#000000", "#56b4e9"];
const MARKERS = ["circle", "rect", "triangle", "diamond", "emptyCircle", "emptyRect", "emptyTriangle"];
const AXIS_NAME = { nameLocation: "middle", nameGap: 28 } as const;

/** Draws a chart as an SVG element that needs no script. */
export function chartSvg(chart: Chart): string {
  const drawing = init(null, null, { renderer: "svg", ssr: true, width: WIDTH, height: HEIGHT });
  try {
    const option = chart.kind === "line" ? lineOption(chart) : barOption(chart);
    drawing.setOption({ animation: false, textStyle: { fontFamily: "sans-serif", color: INK }, ...option });
    return drawing.renderToSVGString();
  } finally {
    drawing.dispose();
  }
}

function lineOption({ series, xLabel, yLabel, logX, logY }: LineChart): EChartsOption {
  const hasLegend = series.length > 1;
  return {
    grid: { left: 60, right: 20, top: hasLegend ? 56 : 16, bottom: 48 },
    legend: { show: hasLegend, top: 0, data: series.map(({ name }) => name) },
    xAxis: {
      ...AXIS_NAME,
      name: xLabel,
      type: logX ? "log" : "value",
      scale: true,
      splitLine: { show: false },
    },
    yAxis: { ...AXIS_NAME, name: yLabel, type: logY ? "log" : "value", scale: true, nameGap: 44 },
    series: series.flatMap(({ name, points }, index) => {
      const color = COLORS[index % COLORS.length]!;
      const line: LineSeriesOption = {
        type: "line",
        name,
        color,
        symbol: MARKERS[index % MARKERS.length],
        symbolSize: 7,
        data: points.map(({ x, value }) => [x, value]),
      };
      return [line, errorBars(points, "y", color)];
    }),
  };
}

function barOption({ bars, valueLabel }: BarChart): EChartsOption {
  const placed = bars.map((bar, x) => ({ ...bar, x }));
  return {
    grid: { left: 16, right: 20, top: 8, bottom: 48 },
    xAxis: { ...AXIS_NAME, name: valueLabel, type: "value" },
    yAxis: { type: "category", inverse: true, data: bars.map(({ name }) => name) },
    series: [
      { type: "bar", color: "#56b4e9", barMaxWidth: 28, data: bars.map(({ value }) => value) },
      errorBars(placed, "x", INK),
    ],
  };
}

function errorBars(
  readings: (Reading & { x: number })[],
  along: "x" | "y",
  color: string,
): CustomSeriesOption {
  const data = readings.flatMap(({ x, low, high }) =>
    low === undefined || high === undefined ? [] : [[x, low, high]],
  );
  return {
    type: "custom",
    data,
    z: 3,
    encode: along === "y" ? { x: 0, y: [1, 2] } : { y: 0, x: [1, 2] },
    renderItem(_, api) {
      const [capX, capY] = along === "y" ? [4, 0] : [0, 4];
      const points = [1, 2].flatMap((end) => {
        const place = [api.value(0), api.value(end)];
        const [x = 0, y = 0] = api.coord(along === "y" ? place : place.reverse());
        return [0, -1, 1, 0].map((side) => [x + side * capX, y + side * capY]);
      });
      return { type: "polyline", shape: { points }, style: { stroke: color, fill: "none", lineWidth: 1 } };
    },
  };
}
