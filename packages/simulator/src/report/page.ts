import { chartSvg } from "./chart.js";
import type { Block, Chart, Figures, Report, Table } from "./content.js";
import { escapeMarkup } from "./markup.js";
import { STYLE } from "./style.js";

const SECTIONS_WITHOUT_CONTENTS = 4;

/** One HTML page that holds its own styles and charts, runs no script and loads nothing. */
export function renderReport({ title, intro, sections }: Report): string {
  const renderBlock = (block: Block): string => {
    if (typeof block === "string") return element("p", block);
    if (block.kind === "callout") return element("p", block.text, ' class="callout"');
    if (block.kind === "table") return renderTable(block);
    if (block.kind === "figures") return renderFigures(block);
    return renderFigure(block, chartSvg(block));
  };
  const anchor = (index: number) => `section-${index + 1}`;
  const links = sections.map(
    (section, i) => `<li>${element("a", section.title, ` href="#${anchor(i)}"`)}</li>`,
  );

  return [
    `<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">`,
    `<meta name="viewport" content="width=device-width, initial-scale=1">`,
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    element("title", title),
    `<style>${STYLE}</style>\n</head>\n<body>\n<main>`,
    element("h1", title),
    ...intro.map(renderBlock),
    sections.length > SECTIONS_WITHOUT_CONTENTS
      ? `<nav aria-label="Contents"><ol>${links.join("")}</ol></nav>`
      : "",
    ...sections.flatMap((section, i) => [
      `<section id="${anchor(i)}">`,
      element("h2", section.title),
      ...section.blocks.map(renderBlock),
      "</section>",
    ]),
    "</main>\n</body>\n</html>\n",
  ].join("\n");
}

function renderTable({ caption, columns, rows, textColumns = 1 }: Table): string {
  const row = (tag: string, cells: string[]) =>
    `<tr>${cells.map((cell, i) => element(tag, cell, i < textColumns ? "" : ' class="number"')).join("")}</tr>`;
  return [
    `<div class="table" tabindex="0"><table>${element("caption", caption)}`,
    `<thead>${row("th", columns)}</thead><tbody>`,
    ...rows.map((cells) => row("td", cells)),
    "</tbody></table></div>",
  ].join("\n");
}

function renderFigures({ figures }: Figures): string {
  const items = figures.map(
    ({ label, value, note }) =>
      `<div>${element("dt", label)}${element("dd", value, ' class="value"')}${note ? element("dd", note) : ""}</div>`,
  );
  return `<dl>${items.join("")}</dl>`;
}

function renderFigure({ title }: Chart, svg: string): string {
  return `<figure>${element("figcaption", title)}<div role="img" aria-label="${escapeMarkup(title)}">${svg}</div></figure>`;
}

function element(tag: string, text: string, attributes = ""): string {
  return `<${tag}${attributes}>${escapeMarkup(text)}</${tag}>`;
}
