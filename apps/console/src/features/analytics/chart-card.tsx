import { Bar, CartesianGrid, ComposedChart, Line, Tooltip, XAxis, YAxis } from "recharts";
import { formatNumber, formatPercent } from "@/lib/format";
import { locale, t } from "@/lib/i18n";
import { Card } from "@/ui";
import styles from "./analytics.module.css";
import type { Chart, Series } from "./charts";
import type { Figures } from "./documents";

export interface Interval {
  label: string;
  figures: Figures;
}

const AXIS = { tickLine: false, tick: { fill: "var(--text-muted)", fontSize: 11 } };
const TOOLTIP = {
  contentStyle: {
    background: "var(--surface)",
    border: "1px solid var(--border-strong)",
    borderRadius: "var(--radius)",
  },
  itemStyle: { color: "var(--text)", padding: 0 },
  labelStyle: { fontWeight: 600 },
  cursor: { stroke: "var(--border-strong)" },
};
/** With more points than this, dots would hide the line. */
const MAX_DOTS = 45;
/** Shares are usually near 100%, and an axis from zero would flatten them. */
const shareAxisMin = (least: number) => (least >= 0.8 ? 0.8 : least >= 0.6 ? 0.6 : 0);
const compact = new Intl.NumberFormat(locale, { notation: "compact", maximumSignificantDigits: 3 });

export function ChartCard({
  chart,
  total,
  intervals,
}: {
  chart: Chart;
  total: Figures;
  intervals: Interval[];
}) {
  const { title, series, digits, share } = chart;
  const data = intervals.map(({ label, figures }) => ({
    interval: label,
    ...Object.fromEntries(series.map(({ label, read }) => [label, read(figures)])),
  }));

  function draw({ label, color, mark }: Series) {
    const common = { dataKey: label, isAnimationActive: false };
    if (mark === "bar") return <Bar key={label} {...common} stackId="all" fill={color} maxBarSize={36} />;
    const dot = { r: data.length > MAX_DOTS ? 1 : 2.5, fill: color, strokeWidth: 0 };
    return (
      <Line
        key={label}
        {...common}
        stroke={color}
        strokeWidth={mark === "line" ? 2 : 1.5}
        strokeDasharray={mark === "dashed" ? "4 4" : undefined}
        dot={dot}
      />
    );
  }

  return (
    <Card title={title} description={chart.describe(total)} className={styles.chart}>
      <ComposedChart
        responsive
        width="100%"
        height={180}
        data={data}
        aria-label={t("{title}: use the arrow keys to read the figures", { title })}
        margin={{ top: 6, right: 8, bottom: 0, left: 0 }}
      >
        <CartesianGrid vertical={false} stroke="var(--border)" />
        <XAxis
          dataKey="interval"
          {...AXIS}
          stroke="var(--border-strong)"
          minTickGap={20}
          height={22}
          scale="band"
        />
        <YAxis
          {...AXIS}
          axisLine={false}
          width={40}
          allowDecimals={digits > 0}
          niceTicks={share ? "auto" : "snap125"}
          domain={share ? [shareAxisMin, 1] : [0, "auto"]}
          tickFormatter={(value: number) => (share ? formatPercent(value) : compact.format(value))}
        />
        <Tooltip
          {...TOOLTIP}
          separator=": "
          isAnimationActive={false}
          formatter={(value) => (share ? formatPercent : formatNumber)(Number(value), digits)}
        />
        {series.map(draw)}
      </ComposedChart>
      <ul className={styles.legend}>
        {series.map(({ label, color, mark }) => (
          <li key={label}>
            <i data-mark={mark} style={{ color }} />
            {label}
          </li>
        ))}
      </ul>
    </Card>
  );
}
