import { expect, test } from "vitest";
import { mentionsOf } from "./mentions.js";

test.each([
  [{ customerName: "Ana" }, "ANA, not Anabel or Dana", "…, not Anabel or Dana"],
  [{ customerName: "Zoë O'Neil (.*)" }, "for zoë o neil", "for …"],
  [{ customerName: "王伟" }, "退款给王伟先生", "退款给…先生"],
  [{ address: "4 Reed Lane" }, "At 4, Reed lane, not 14 Reed Lane", "At …, not 14 Reed Lane"],
  [{ customerPhone: "+39 347 555 0199" }, "Call (347) 555-0199", "Call (…"],
  [{ customerName: "A", address: "12", customerPhone: "12" }, "A 12?", "A 12?"],
])("%j is taken out of %j", (details, text, left) => {
  expect(text.replace(mentionsOf([details], "IT", { nearby: true }), "…")).toBe(left);
});
