import { useQuery } from "urql";
import { errorCode, errorMessage, graphql, useRefetch } from "@/api";
import { useDayTime } from "@/lib/clock";
import { t } from "@/lib/i18n";
import { LinkButton, Notice } from "@/ui";
import styles from "./toolbar.module.css";

const MAX_HOURS_NAMED = 2;

const BookingLoad = graphql(`
  query BookingLoad($zoneId: ID!) {
    bookingLoad(zoneId: $zoneId) {
      startsAt
      orderCount
      capacity
    }
  }
`);

/** Warns of the hours for which more is booked than the planned shifts can carry. */
export function OverbookingNotice({
  zoneId,
  upcomingVersion,
  canAct,
}: {
  zoneId: string;
  upcomingVersion: number;
  canAct: boolean;
}) {
  const { dayTime } = useDayTime();
  const [{ data, error }, refetch] = useQuery({ query: BookingLoad, variables: { zoneId } });
  useRefetch(refetch, upcomingVersion);
  const hours = data?.bookingLoad ?? [];
  // With no connection, the offline banner already says that the board may be out of date.
  if (errorCode(error))
    return (
      <div className={styles.notice}>
        <Notice tone="warn">
          {t("Bookings could not be checked against the shifts. {error}", { error: errorMessage(error) })}
        </Notice>
      </div>
    );
  if (hours.length === 0) return null;
  const named = hours
    .slice(0, MAX_HOURS_NAMED)
    .map(({ startsAt, orderCount, capacity }) =>
      t(
        "the hour from {time} has {count, plural, one {# order} other {# orders}} and {capacity, plural, =0 {no shift} other {shifts for #}}",
        { time: dayTime(startsAt), count: orderCount, capacity },
      ),
    );
  const others = hours.length - named.length;
  return (
    <div className={styles.notice}>
      <Notice
        tone="warn"
        action={
          canAct && (
            <LinkButton size="sm" href="/settings/riders">
              {t("Plan shifts")}
            </LinkButton>
          )
        }
      >
        <strong>{t("Overbooked:")}</strong> {named.join("; ")}
        {others > 0 && t("; and {count, plural, one {# more hour} other {# more hours}}", { count: others })}.
      </Notice>
    </div>
  );
}
