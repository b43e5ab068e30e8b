import { expect, test } from "vitest";
import { moneyFormat } from "./money";

test.each([
  [
    "EUR",
    2,
    { "12.5": 1250, "12,50": 1250, "19.99": 1999, "-3": -300, "1,000": null, "1e3": null, "": null },
  ],
  ["JPY", 0, { "1200": 1200, "1,200": null, "12.5": null }],
  ["IRR", 0, { "1200000000": 1_200_000_000 }],
  ["KWD", 3, { "1.005": 1005, "2": 2000, "1.0005": null }],
])("amounts in %s are read exactly, or not at all", (currency, currencyDigits, cases) => {
  const { parse, toText } = moneyFormat({ currency, currencyDigits });
  for (const [text, amount] of Object.entries(cases)) {
    expect(parse(text), text).toBe(amount);
    expect(parse(toText(amount))).toBe(amount);
  }
});

test("an amount that the API cannot carry is refused with the limit", () => {
  const { problemOf } = moneyFormat({ currency: "IRR", currencyDigits: 0 });
  expect([" ", "2000000000", "2400000000", "12.5"].map(problemOf)).toEqual([
    "",
    "",
    expect.stringMatching(/at most.*2\D000\D000\D000/),
    expect.stringContaining("such as 12"),
  ]);
});
