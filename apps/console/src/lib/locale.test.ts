import { expect, test } from "vitest";
import { chooseLocale } from "./locale";

test.each([
  [["es-MX", "en"], "", "es", "es-MX", false],
  [["zh-CN"], "", "zh-Hans", "zh-CN", false],
  [["zh-TW", "en-GB"], "", "en", "en-GB", true],
  [["de-DE"], "", "en", "en-DE", false],
  [["en-US"], "es", "es", "es-US", true],
  [["en-US@posix", "es"], "removed", "es", "es", false],
])("a browser in %j with the choice %j", (browser, chosen, language, locale, usesMiles) => {
  expect(chooseLocale(["en", "es", "zh-Hans"], browser, chosen)).toEqual({ language, locale, usesMiles });
});
