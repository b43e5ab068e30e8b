import { expect, test } from "vitest";
import { chooseLocale } from "./locale";
import { unitsIn } from "./units";

test.each([
  [["es-MX", "en"], "", "es", "es-MX"],
  [["zh-CN"], "", "zh-Hans", "zh-CN"],
  [["zh-TW", "en-GB"], "", "en", "en-GB"],
  [["de-DE"], "", "en", "en-DE"],
  [["en-US"], "es", "es", "es-US"],
  [["en-US@posix", "es"], "removed", "es", "es"],
])("a browser in %j with the choice %j", (browser, chosen, language, locale) => {
  expect(chooseLocale(["en", "es", "zh-Hans"], browser, chosen)).toEqual({ language, locale });
});

test("units are the country's, unless a person has chosen", () => {
  expect(["US", "GB", "CA", null].map((country) => unitsIn(country, ""))).toEqual([
    "imperial",
    "imperial",
    "metric",
    "metric",
  ]);
  expect([unitsIn("US", "metric"), unitsIn("CA", "imperial")]).toEqual(["metric", "imperial"]);
});
