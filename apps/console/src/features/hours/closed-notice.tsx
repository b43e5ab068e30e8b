import { useDayTime } from "@/lib/clock";
import { t } from "@/lib/i18n";
import { Notice } from "@/ui";

export function ClosedNotice({ opensAt }: { opensAt: string | null }) {
  const { dayTime } = useDayTime();
  return (
    <Notice tone="neutral">
      {opensAt
        ? t("Closed until {time}. Bookings for later are still taken.", { time: dayTime(opensAt) })
        : t("Closed, with no opening ahead.")}
    </Notice>
  );
}
