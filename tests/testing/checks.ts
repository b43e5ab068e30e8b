import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import type axe from "axe-core";
import type { Locator, Page } from "playwright-core";
import { expect } from "vitest";

/** Waits for an element's text: `await textOf(row).toContain("12:40")`. */
export const textOf = (locator: Locator) => expect.poll(() => locator.innerText(), { timeout: 30_000 });

/** Waits until a page that was opened `withMap` has drawn one. */
export const mapIsDrawn = (within: Page | Locator) =>
  within.getByRole("button", { name: "Fit the map" }).first().waitFor();

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");
const SUBJECT = `document.querySelector("main")?.closest("[aria-hidden=true]") ? "body > :not([aria-hidden=true])" : document`;
let screenshots = 0;

/**
 * Fails on any serious or critical axe finding on the page as it stands, in the light theme and in the dark. A
 * modal dialog hides the screen behind it from assistive software, so it is checked alone.
 * If SCREENSHOTS names a folder, a picture of the page is saved there.
 */
export async function expectAccessible(page: Page): Promise<void> {
  if (process.env.SCREENSHOTS) {
    const name = `${basename(expect.getState().testPath!, ".test.ts")}-${++screenshots}.png`;
    await page.screenshot({ path: join(process.env.SCREENSHOTS, name) });
  }
  if (!(await page.evaluate("'axe' in window"))) await page.evaluate(AXE);
  for (const colorScheme of ["dark", "light"] as const) {
    await page.emulateMedia({ colorScheme });
    // Only colours differ between the themes, so the other rules are run once.
    const options = {
      resultTypes: ["violations"],
      ...(colorScheme === "dark" && { runOnly: ["color-contrast", "link-in-text-block"] }),
    };
    const violations = await page.evaluate<axe.Result[]>(
      `axe.run(${SUBJECT}, ${JSON.stringify(options)}).then((results) => results.violations)`,
    );
    const findings = violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .flatMap(({ id, nodes }) =>
        nodes.map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`),
      );
    expect(findings, `axe findings in the ${colorScheme} theme`).toEqual([]);
  }
}
