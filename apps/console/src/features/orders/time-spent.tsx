import { t } from "@/lib/i18n";
import { formatMinutes } from "@/lib/time";
import type { OrderDetail } from "./use-order";

/** The answer to a complaint: where a delivered order's minutes went. */
export function TimeSpent({ order: { timeSpent: spent } }: { order: OrderDetail }) {
  if (!spent) return null;
  const minutes = (value: number) => formatMinutes(Math.round(value));
  const parts = [
    spent.heldMinutes >= 1 &&
      t("{minutes} put off for want of a rider", { minutes: minutes(spent.heldMinutes) }),
    t("{minutes} in the kitchen ({expected} expected)", {
      minutes: minutes(spent.kitchenMinutes),
      expected: minutes(spent.expectedKitchenMinutes),
    }),
    t("{minutes} on the counter ({expected} expected)", {
      minutes: minutes(spent.counterMinutes),
      expected: minutes(spent.expectedCounterMinutes),
    }),
    t("{minutes} in the bag ({expected} expected)", {
      minutes: minutes(spent.bagMinutes),
      expected: minutes(spent.expectedBagMinutes),
    }),
    spent.detourMinutes >= 1 &&
      t("{minutes} of that for other orders’ stops", { minutes: minutes(spent.detourMinutes) }),
  ];
  return (
    <p aria-label={t("Where the time went")} role="note">
      {parts.filter(Boolean).join(" · ")}
    </p>
  );
}
