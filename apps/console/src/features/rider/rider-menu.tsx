import { Coffee, LocateFixed } from "lucide-react";
import { t } from "@/lib/i18n";
import { MenuItem } from "@/ui";
import { StatementItem } from "../money/statement-link";
import type { Rider } from "./documents";

export function RiderMenu({
  rider,
  onOpen,
}: {
  rider: Rider;
  onOpen: (dialog: "break" | "tracker") => void;
}) {
  return (
    <>
      {rider.onDuty && (
        <MenuItem icon={Coffee} onSelect={() => onOpen("break")}>
          {t("Take a break")}
        </MenuItem>
      )}
      <MenuItem icon={LocateFixed} onSelect={() => onOpen("tracker")}>
        {t("Tracker app")}
      </MenuItem>
      <StatementItem owner={{ rider: rider.id }} />
    </>
  );
}
