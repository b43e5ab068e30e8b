export const STYLE = `
body { margin: 0; background: #fff; color: #1f2933; font: 16px/1.5 system-ui, sans-serif; }
main { max-width: 1100px; margin: 0 auto; padding: 24px 16px 64px; }
h1 { margin: 16px 0; font-size: 2rem; line-height: 1.2; }
h2 { margin: 48px 0 8px; padding-top: 16px; border-top: 1px solid #d9dee3; font-size: 1.35rem; }
p { max-width: 78ch; }
.callout { padding: 12px 16px; border-left: 4px solid #0072b2; background: #eef6fb; font-weight: 600; }
a { color: #005a8f; }
nav ol { columns: 20em; padding-left: 1.6em; }
caption, figcaption { padding: 6px 0; font-weight: 600; text-align: left; }
.table { margin: 16px 0; overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 0.875rem; }
th, td { padding: 5px 10px; border-bottom: 1px solid #e4e8ec; text-align: left; vertical-align: top; }
th { background: #f3f5f7; vertical-align: bottom; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
td:first-child, td:last-child { min-width: 7em; }
td.number { white-space: nowrap; }
figure { display: inline-block; width: min(100%, 540px); margin: 12px 0; vertical-align: top; }
figure svg { width: 100%; height: auto; }
dl { display: flex; flex-wrap: wrap; gap: 12px; margin: 16px 0; }
dl > div { flex: 1 1 170px; max-width: 20em; padding: 12px 16px; border-radius: 8px; background: #f3f5f7; }
dt, dd { margin: 0; color: #4a5561; font-size: 0.875rem; }
dd.value { color: #1f2933; font-size: 1.6rem; font-weight: 600; }
@media print { nav { display: none; } figure, tr { break-inside: avoid; } }
`;
