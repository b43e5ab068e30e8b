import { chromium, type Browser, type BrowserContextOptions, type Page } from "playwright-core";
import { afterAll, afterEach, describe, expect } from "vitest";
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
  // A page lives for seconds, which is too short for the optimizing compilers to earn back their time.
  "--js-flags=--max-opt=1",
];
/** The map needs WebGL, which a machine with no graphics card has only in software. It is slow, so a page must ask for it. */
const GRAPHICS = {
  withMap: ["--disable-gpu-compositing", "--enable-unsafe-swiftshader"],
  withoutMap: ["--disable-gpu", "--disable-3d-apis"],
};
const LOOPBACK = ["127.0.0.1", "localhost", ""];

export interface PageOptions extends BrowserContextOptions {
  /** A bearer token to be signed in by. */
  token?: string;
  /** Gives the page WebGL. Without it, a notice stands in the place of each map. */
  withMap?: boolean;
}

const browsers = new Map<keyof typeof GRAPHICS, Promise<Browser>>();
const problems: string[] = [];

/**
 * A suite of browser tests, skipped with a notice on a machine that has no browser. After each test its pages are
 * closed, and it fails if one of them threw, broke the content security policy or asked anything of another host.
 */
export function describeInBrowser(name: string, suite: () => void): void {
  if (!executablePath) {
    process.stderr.write(
      `Skipping the browser tests of "${name}": no Chromium or Chrome was found. Install one, or set CHROME_PATH.\n`,
    );
  }
  describe.skipIf(!executablePath)(name, () => {
    suite();
    afterEach(async ({ task }) => {
      const seen = [...problems];
      const running = await Promise.all(browsers.values());
      for (const context of running.flatMap((browser) => browser.contexts())) {
        if (task.result?.state === "fail") for (const page of context.pages()) await report(page);
        await context.close();
      }
      problems.length = 0;
      expect(seen, "problems in the page").toEqual([]);
    });
    afterAll(async () => {
      const running = [...browsers.values()];
      browsers.clear();
      for (const browser of running) await (await browser).close();
    });
  });
}

function browserFor(kind: keyof typeof GRAPHICS): Promise<Browser> {
  if (!browsers.has(kind))
    browsers.set(kind, chromium.launch({ executablePath, args: [...ARGUMENTS, ...GRAPHICS[kind]] }));
  return browsers.get(kind)!;
}

async function report(page: Page) {
  const text = await page.innerText("body", { timeout: 5000 }).catch(() => "nothing");
  process.stderr.write(`At the failure, ${page.url()} showed: ${text.replace(/\s+/g, " ").slice(0, 2000)}\n`);
}

/** Opens `url` in a fresh profile. Its locale has km and a 24-hour clock. */
export async function openPage(url: string, { token, withMap, ...options }: PageOptions = {}): Promise<Page> {
  const browser = await browserFor(withMap ? "withMap" : "withoutMap");
  const context = await browser.newContext({
    ...DESKTOP,
    locale: "en-IE",
    reducedMotion: "reduce",
    ...options,
  });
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
