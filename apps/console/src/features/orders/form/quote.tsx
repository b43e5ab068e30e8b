import { useEffect } from "react";
import { useQuery } from "urql";
import { errorMessage, type VariablesOf } from "@/api";
import { useDayTime } from "@/lib/clock";
import { useDebounced } from "@/lib/debounce";
import { formatDistance } from "@/lib/format";
import { formatMinutes, useTimeFormat } from "@/lib/time";
import { Notice } from "@/ui";
import { QuoteDelivery } from "./documents";
import { canOverride } from "./override";
import { useMoney } from "@/lib/money";
import { rich, t } from "@/lib/i18n";

type QuoteInput = VariablesOf<typeof QuoteDelivery>["input"];

/** What to tell the customer, from the fleet's present load. `onLimited` says that a person could overrule it. */
export function Quote({ input, onLimited }: { input: QuoteInput; onLimited: (isLimited: boolean) => void }) {
  const { dayTime } = useDayTime();
  const { time } = useTimeFormat();
  const money = useMoney();
  const key = JSON.stringify(input);
  const askedKey = useDebounced(key);
  const [{ data, error, fetching }] = useQuery({
    query: QuoteDelivery,
    variables: { input: JSON.parse(askedKey) as QuoteInput },
  });
  const quote = data?.quoteDelivery;
  const isLimited = canOverride(quote?.reason) || Boolean(quote?.kitchenFreeAt);
  useEffect(() => onLimited(isLimited), [isLimited, onLimited]);

  if (error && !fetching)
    return <Notice tone="warn">{t("No quote. {error}", { error: errorMessage(error) })}</Notice>;
  if (!quote) return <Notice tone="neutral">{t("Working out a quote…")}</Notice>;
  const { servable, message, pickupAt, eta, etaLow, etaHigh, km, fee, overBagMinutes, overbooked } = quote;

  return (
    <>
      {!servable || !pickupAt || !eta ? (
        <Notice tone="warn">
          <strong>{t("It cannot be delivered as things stand.")}</strong> {message}
        </Notice>
      ) : (
        <Notice tone={fetching || key !== askedKey ? "neutral" : "good"}>
          {rich("<b>At the door about {eta}.</b> Likely {from}–{to}. Pickup {pickup}, {distance}.", {
            eta: dayTime(eta),
            from: time(etaLow),
            to: time(etaHigh),
            pickup: dayTime(pickupAt),
            distance: formatDistance(km),
          })}{" "}
          {fee !== null && t("Fee {amount}.", { amount: money.format(fee) })}
        </Notice>
      )}
      {quote.kitchenFreeAt && (
        <Notice tone="warn">
          {t("The kitchen is fully booked, so it starts this order from {time}.", {
            time: dayTime(quote.kitchenFreeAt),
          })}
        </Notice>
      )}
      {overbooked && (
        <Notice tone="warn">
          {overbooked.capacity === 0
            ? t("No rider’s shift is planned for that hour.")
            : t("That hour is full: {orderCount} booked, and the planned shifts can carry {capacity}.", {
                orderCount: overbooked.orderCount,
                capacity: overbooked.capacity,
              })}
        </Notice>
      )}
      {Boolean(overBagMinutes) && (
        <Notice tone="warn">
          {t("The food would be in the bag {minutes} longer than its limit.", {
            minutes: formatMinutes(Math.ceil(overBagMinutes!)),
          })}
        </Notice>
      )}
    </>
  );
}
