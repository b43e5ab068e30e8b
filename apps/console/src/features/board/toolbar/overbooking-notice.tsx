import { useQuery } from "urql";
import { errorCode, errorMessage, graphql, useRefetch } from "@/api";
import { useDayTime } from "@/lib/clock";
import { plural } from "@/lib/format";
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
        <Notice tone="warn">Bookings could not be checked against the shifts. {errorMessage(error)}</Notice>
      </div>
    );
  if (hours.length === 0) return null;
  const named = hours
    .slice(0, MAX_HOURS_NAMED)
    .map(
      ({ startsAt, orderCount, capacity }) =>
        `the hour from ${dayTime(startsAt)} has ${plural(orderCount, "order")} and ${capacity === 0 ? "no shift" : `shifts for ${capacity}`}`,
    );
  const others = hours.length - named.length;
  return (
    <div className={styles.notice}>
      <Notice
        tone="warn"
        action={
          canAct && (
            <LinkButton size="sm" href="/settings/riders">
              Plan shifts
            </LinkButton>
          )
        }
      >
        <strong>Overbooked:</strong> {named.join("; ")}
        {others > 0 && `; and ${plural(others, "more hour")}`}.
      </Notice>
    </div>
  );
}
