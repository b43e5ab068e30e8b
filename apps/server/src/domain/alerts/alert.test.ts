import { expect, test } from "vitest";
import { english } from "#messages";
import { north, NOON, testZone } from "../testing/draft.js";
import { alertMessage } from "./alert.js";
import { findAlerts } from "./find-alerts.js";

function messages(country, chosenUnits?) {
  const zone = testZone({ country });
  const id = zone.place(0);
  const rows = zone.change(0, (draft) => {
    draft.order(id).offRoadMeters = 300;
    draft.merchant("m").offRoadMeters = 1001;
    Object.assign(draft.rider("a"), north(80));
  });
  return findAlerts(rows, NOON)
    .filter(({ kind }) => kind === "OFF_ROAD" || kind === "RIDER_FAR_AWAY")
    .map((alert) => /is (.*) from/.exec(alertMessage(alert, english, chosenUnits))[1]);
}

test("an alert's distances are in the units of the zone's country, unless its reader has chosen", () => {
  const [metric, imperial] = [
    ["80 km", "300 m", "over 1 km"],
    ["50 mi", "984 ft", "over half a mile"],
  ];
  expect([messages("US"), messages("CA", "imperial")]).toEqual([imperial, imperial]);
  expect([messages("CA"), messages("US", "metric")]).toEqual([metric, metric]);
});
