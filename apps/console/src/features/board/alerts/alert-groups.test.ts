import { expect, test } from "vitest";
import { groupAlerts } from "./alert-groups";

const alert = (kind: string, orderId: string | null, fields = {}) => ({
  id: `${kind}:${orderId}`,
  kind,
  orderId,
  message: kind,
  urgent: false,
  remedies: [],
  ...fields,
});
const queue = (...alerts) => groupAlerts(new Map(alerts.map((each) => [each.id, each])));

test("a slow kitchen is one group, with its effects and each remedy once", () => {
  expect(
    queue(
      alert("LATE", "o1", { urgent: true, remedies: ["ASSIGN", "CANCEL"] }),
      alert("RIDER_WAITING", "o1", { remedies: ["CALL_MERCHANT", "ASSIGN"] }),
      alert("KITCHEN_OVERDUE", "o1", { remedies: ["CALL_MERCHANT", "MARK_READY"] }),
    ),
  ).toMatchObject([
    {
      kind: "KITCHEN_OVERDUE",
      urgent: true,
      effects: ["RIDER_WAITING", "LATE"],
      remedies: ["CALL_MERCHANT", "MARK_READY", "ASSIGN", "CANCEL"],
    },
  ]);
});

test("a rejected report keeps a card of its own, with its own rider", () => {
  expect(
    queue(
      alert("REPORT_REJECTED", "o1", { riderId: "former" }),
      alert("LATE", "o1", { riderId: "present" }),
    ).map(({ riderId }) => riderId),
  ).toEqual(["former", "present"]);
});

test("the urgent come first, and then each group by its most pressing alert", () => {
  const groups = queue(
    alert("KITCHEN_OVERLOADED", null),
    alert("KITCHEN_OVERDUE", "o1"),
    alert("KITCHEN_DELAYED", "o2"),
    alert("LATE", "o2"),
    alert("RIDER_STALE", null),
    alert("LATE", "o3", { urgent: true }),
  );
  expect(groups.map(({ id }) => id)).toEqual([
    "o3",
    "RIDER_STALE:null",
    "o2",
    "o1",
    "KITCHEN_OVERLOADED:null",
  ]);
});
