/** A report as plain data. Every string in it is shown as text. */
export interface Report {
  title: string;
  /** What stands under the title. */
  intro: Block[];
  sections: Section[];
}

export interface Section {
  title: string;
  blocks: Block[];
}

/** A string is a paragraph. Charts that follow each other share a row where there is room. */
export type Block = string | Callout | Figures | Table | Chart;

/** A paragraph that must not be missed. */
export interface Callout {
  kind: "callout";
  text: string;
}

/** A row of headline numbers. */
export interface Figures {
  kind: "figures";
  figures: { label: string; value: string; note?: string }[];
}

export interface Table {
  kind: "table";
  caption: string;
  columns: string[];
  rows: string[][];
  /** How many columns, from the left, hold words. The rest hold numbers and are set to the right. Default 1. */
  textColumns?: number;
}

export type Chart = LineChart | BarChart;

/** A value, with the ends of its error bar if it has one. */
export interface DataPoint {
  value: number;
  low?: number;
  high?: number;
}

export interface LineChart {
  kind: "line";
  title: string;
  xLabel: string;
  yLabel: string;
  logX?: boolean;
  logY?: boolean;
  series: { name: string; points: (DataPoint & { x: number })[] }[];
}

/** Horizontal bars from zero, in the order given. */
export interface BarChart {
  kind: "bar";
  title: string;
  valueLabel: string;
  bars: (DataPoint & { name: string })[];
}
