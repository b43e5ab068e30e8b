import { useState, type ReactNode } from "react";
import { useQuery } from "urql";
import { errorMessage, useAction, useConnection, useRefetch, type ResultOf } from "@/api";
import { t } from "@/lib/i18n";
import { useTimeZone } from "@/lib/time";
import { dateIn } from "@/lib/zone-days";
import { Button, ConfirmDialog, Dialog, ErrorState, Loading, Notice } from "@/ui";
import { RiderShiftsQuery, TakeOpenShift } from "./documents";
import { dayLabel, useTimesLabel } from "./labels";
import styles from "./shifts.module.css";

type Lists = ResultOf<typeof RiderShiftsQuery>;
type Shift = Lists["openShifts"][number];

/** A rider's own shifts, and the open ones that they can take. */
export function RiderShiftsDialog({ riderId, onClose }: { riderId: string; onClose: () => void }) {
  const [{ data, error }, refetch] = useQuery({ query: RiderShiftsQuery, variables: { riderId } });
  useRefetch(refetch, riderId);
  // What was last read stays in view while the signal is lost.
  const [lists, setLists] = useState<Lists>();
  if (data && data !== lists) setLists(data);
  const isOffline = useConnection() === "offline" || error?.networkError !== undefined;
  const take = useAction(TakeOpenShift, { inline: true, done: t("The shift is yours.") });
  const [chosen, setChosen] = useState<Shift>();
  const [timeZone, timesLabel] = [useTimeZone(), useTimesLabel()];
  const dayOf = ({ startsAt }: Shift) => dayLabel(dateIn(timeZone, startsAt));

  async function confirm({ id: shiftId }: Shift) {
    await take.run({ shiftId, riderId });
    setChosen(undefined);
    refetch();
  }

  const list = (title: string, shifts: Shift[], empty: string, action?: (shift: Shift) => ReactNode) => (
    <section aria-label={title}>
      <h3>{title}</h3>
      {shifts.length === 0 && <p className="muted">{empty}</p>}
      <ul className={styles.mine}>
        {shifts.map((shift) => (
          <li key={shift.id}>
            <div>
              <strong>{dayOf(shift)}</strong> <span className="num">{timesLabel(shift)}</span>
            </div>
            {action?.(shift)}
          </li>
        ))}
      </ul>
    </section>
  );

  if (chosen)
    return (
      <ConfirmDialog
        title={t("Take this shift?")}
        description={t("Only a dispatcher can take you off it again.")}
        confirmLabel={t("Take it")}
        busy={take.busy}
        onConfirm={() => confirm(chosen)}
        onClose={() => setChosen(undefined)}
      >
        <strong className="num">{`${dayOf(chosen)}, ${timesLabel(chosen)}`}</strong>
      </ConfirmDialog>
    );
  return (
    <Dialog title={t("Shifts")} onClose={onClose}>
      {isOffline ? (
        <Notice tone="warn">{t("No signal. Shifts can be looked up and taken only when it is back.")}</Notice>
      ) : (
        take.error && <Notice tone="bad">{errorMessage(take.error)}</Notice>
      )}
      {!lists && !isOffline && (error ? <ErrorState error={error} onRetry={refetch} /> : <Loading />)}
      {lists &&
        list(t("Your shifts"), lists.rider.shifts, t("You have none. You can go on duty without one."))}
      {lists &&
        list(t("Open shifts"), lists.openShifts, t("None is open at a time when you are free."), (shift) => (
          <Button
            size="lg"
            disabled={isOffline}
            aria-label={`${t("Take|shift")} ${dayOf(shift)}, ${timesLabel(shift)}`}
            onClick={() => setChosen(shift)}
          >
            {t("Take|shift")}
          </Button>
        ))}
    </Dialog>
  );
}
