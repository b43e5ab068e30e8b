import { chromium, type Browser, type BrowserContextOptions, type Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect } from "vitest";
import { findBrowser } from "./find-browser.js";

export const DESKTOP = { viewport: { width: 1440, height: 900 } };
export const TABLET = { viewport: { width: 1024, height: 768 }, hasTouch: true };
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

const executablePath = findBrowser();
const UNWANTED_FEATURES = [
  // Chromium would load the address bar's own pages for every new profile, which takes longer than most tests.
  ...["WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "WebUIOmniboxFullPopup", "InitialWebUI"],
  ...["PreloadTopChromeWebUI", "SpareRendererForSitePerProcess"],
  // This list replaces Playwright's, so those of its own that bear on these tests are said again.
  ...["AvoidUnnecessaryBeforeUnloadCheckSync", "DestroyProfileOnBrowserClose", "PaintHolding", "AimEnabled"],
  ...["HttpsUpgrades", "LensOverlay", "MediaRouter", "NetworkTimeServiceQuerying", "OptimizationHints"],
];
const ARGUMENTS = [
  `--disable-features=${UNWANTED_FEATURES.join()}`,
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
];
/** The map needs WebGL, which a machine with no graphics card has only in software. It is slow, so a suite must ask for it. */
const GRAPHICS = {
  withMap: ["--enable-unsafe-swiftshader"],
  withoutMap: ["--disable-gpu", "--disable-3d-apis"],
};
const LOOPBACK = ["127.0.0.1", "localhost", ""];

let browser: Promise<Browser> | undefined;
let graphics = GRAPHICS.withMap;
const problems: string[] = [];

/**
 * A suite of browser tests, skipped with a notice on a machine that has no browser. After each test its pages are
 * closed, and it fails if one of them threw, broke the content security policy or asked anything of another host.
 */
export function describeInBrowser(name: string, suite: () => void, drawsMap = false): void {
  if (!executablePath) {
    process.stderr.write(
      `Skipping the browser tests of "${name}": no Chromium or Chrome was found. Install one, or set CHROME_PATH.\n`,
    );
  }
  describe.skipIf(!executablePath)(name, () => {
    beforeAll(() => {
      graphics = drawsMap ? GRAPHICS.withMap : GRAPHICS.withoutMap;
    });
    suite();
    afterEach(async ({ task }) => {
      const seen = [...problems];
      for (const context of (await browser)?.contexts() ?? []) {
        if (task.result?.state === "fail") for (const page of context.pages()) await report(page);
        await context.close();
      }
      problems.length = 0;
      expect(seen, "problems in the page").toEqual([]);
    });
    afterAll(async () => {
      await (await browser)?.close();
      browser = undefined;
    });
  });
}

/** The same in a browser that can draw the map. */
export const describeWithMap = (name: string, suite: () => void) => describeInBrowser(name, suite, true);

async function report(page: Page) {
  const text = await page.innerText("body", { timeout: 5000 }).catch(() => "nothing");
  process.stderr.write(`At the failure, ${page.url()} showed: ${text.replace(/\s+/g, " ").slice(0, 2000)}\n`);
}

/** Opens `url` in a fresh profile, signed in by the bearer `token` if there is one. Its locale has km and a 24-hour clock. */
export async function openPage(
  url: string,
  { token, ...options }: BrowserContextOptions & { token?: string } = {},
): Promise<Page> {
  browser ??= chromium.launch({ executablePath, args: [...ARGUMENTS, ...graphics] });
  const context = await (
    await browser
  ).newContext({ ...DESKTOP, locale: "en-IE", reducedMotion: "reduce", ...options });
  context.setDefaultTimeout(30_000);
  context.on("weberror", (failure) => problems.push(failure.error().stack ?? failure.error().message));
  context.on("console", (message) => {
    if (message.text().includes("Content Security Policy")) problems.push(message.text());
  });
  context.on("request", (request) => {
    if (!LOOPBACK.includes(new URL(request.url()).hostname)) problems.push(`It asked for ${request.url()}`);
  });
  if (token) {
    await context.addInitScript((value) => {
      if (location.protocol === "http:") sessionStorage.setItem("tiffin.token", value);
    }, token);
  }
  const page = await context.newPage();
  await page.goto(url);
  return page;
}
