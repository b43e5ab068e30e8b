import { CalendarDays, Coffee, LocateFixed } from "lucide-react";
import { useNow } from "@/lib/clock";
import { t } from "@/lib/i18n";
import { MenuItem } from "@/ui";
import { StatementItem } from "../money/statement-link";
import type { Rider } from "./documents";
import { hasBreak } from "./taps";

export function RiderMenu({
  rider,
  onOpen,
}: {
  rider: Rider;
  onOpen: (dialog: "break" | "shifts" | "tracker") => void;
}) {
  const now = useNow();
  return (
    <>
      {rider.onDuty && !hasBreak(rider, now) && (
        <MenuItem icon={Coffee} onSelect={() => onOpen("break")}>
          {t("Take a break")}
        </MenuItem>
      )}
      <MenuItem icon={CalendarDays} onSelect={() => onOpen("shifts")}>
        {t("Shifts")}
      </MenuItem>
      <MenuItem icon={LocateFixed} onSelect={() => onOpen("tracker")}>
        {t("Tracker app")}
      </MenuItem>
      <StatementItem owner={{ rider: rider.id }} />
    </>
  );
}
