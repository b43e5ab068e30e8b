import { expect, test } from "vitest";
import { findBrowser } from "./find-browser.js";

test("the first place that holds a file is taken", () => {
  expect(findBrowser({}, ["/no/such/chrome", process.execPath])).toBe(process.execPath);
});

test("having no browser is a failure only in CI", () => {
  expect(findBrowser({}, [])).toBeUndefined();
  expect(() => findBrowser({ CI: "true" }, [])).toThrow("No Chromium or Chrome was found");
});

test("a CHROME_PATH that names nothing is not passed over", () => {
  expect(() => findBrowser({ CHROME_PATH: "/no/such/chrome" }, [process.execPath])).toThrow("no such file");
});
