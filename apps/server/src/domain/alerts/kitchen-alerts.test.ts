import { expect, test } from "vitest";
import { addDelay } from "../orders/kitchen-reports.js";
import { testZone } from "../testing/draft.js";
import { findAlerts } from "./find-alerts.js";

test("a delayed order's alert offers busy mode only while its merchant is open as usual", () => {
  const { place, change } = testZone();
  const orderId = place(0);
  const remediesAfter = (work) => {
    const draft = change(0, work);
    return findAlerts(draft, draft.now).find(({ kind }) => kind === "KITCHEN_DELAYED").remedies;
  };
  expect(remediesAfter((draft) => addDelay(draft, draft.order(orderId), 10))).toContain("SET_BUSY");
  expect(remediesAfter((draft) => (draft.merchant("m").mode = "PAUSED"))).toEqual([
    "CALL_CUSTOMER",
    "ASSIGN",
  ]);
});
