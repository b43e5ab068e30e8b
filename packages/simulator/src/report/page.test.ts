import { describe, expect, test } from "vitest";
import { renderReport } from "./index.js";

function reportSaying(text) {
  const points = [
    { x: 1, value: 2, low: 1, high: 3 },
    { x: 2, value: 4 },
  ];
  const series = [text, "other"].map((name) => ({ name, points }));
  const blocks = [
    text,
    { kind: "figures", figures: [{ label: text, value: text, note: text }] },
    { kind: "table", caption: text, columns: [text, text], rows: [[text, text]] },
    { kind: "line", title: text, xLabel: text, yLabel: text, series },
    { kind: "bar", title: text, valueLabel: text, bars: [{ name: text, value: 3, low: 2, high: 4 }] },
  ];
  return renderReport({ title: text, intro: [text], sections: [{ title: text, blocks }] });
}

describe("a report page", () => {
  test("holds its charts, with an error bar for each reading that has one", async () => {
    const page = await reportSaying("Late share");
    expect(page.match(/<svg/g)).toHaveLength(2);
    expect(page.match(/<polyline/g)).toHaveLength(3);
    expect(page).toMatch(/<text[^>]*>Late share<\/text>/);
    expect(page).not.toMatch(/<script|<link|src=|NaN/);
  });

  test("shows markup in any string as text", async () => {
    const page = await reportSaying('"><b>Fish & chips</b>');
    expect(page).not.toContain("<b>");
    expect(page).toContain("<h1>&#34;&#62;&#60;b&#62;Fish &#38; chips");
  });
});
