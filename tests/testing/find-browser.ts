import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

/** The headless shell comes first, as it is the fastest. */
const COMMANDS = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome",
];

function usualPlaces(env: NodeJS.ProcessEnv): string[] {
  const onPath = (env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => COMMANDS.map((name) => join(folder, name)));
  const onWindows = [env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA].flatMap((folder) =>
    folder ? join(folder, "Google", "Chrome", "Application", "chrome.exe") : [],
  );
  return [
    chromium.executablePath(),
    ...onPath,
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    ...onWindows,
  ];
}

/** The browser to test with, or undefined if there is none. Throws where there has to be one. */
export function findBrowser(env = process.env, places = usualPlaces(env)): string | undefined {
  if (env.CHROME_PATH) {
    if (existsSync(env.CHROME_PATH)) return env.CHROME_PATH;
    throw new Error(`CHROME_PATH is ${env.CHROME_PATH}, and there is no such file.`);
  }
  const found = places.find((place) => existsSync(place));
  if (!found && ["true", "1"].includes(env.CI ?? "")) {
    throw new Error(
      "No Chromium or Chrome was found, and CI may not skip the browser tests. Install one, or set CHROME_PATH.",
    );
  }
  return found;
}
