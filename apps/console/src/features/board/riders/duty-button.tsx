import { Power } from "lucide-react";
import { useState } from "react";
import { useAction } from "@/api";
import { t } from "@/lib/i18n";
import { Button, ConfirmDialog } from "@/ui";
import { SetOnDuty } from "../../rider/documents";
import type { BoardRider } from "../subscription";

/** Puts a rider on or off duty for them. It asks first if they have work. */
export function DutyButton({ rider }: { rider: BoardRider }) {
  const [asking, setAsking] = useState(false);
  const { run, busy } = useAction(SetOnDuty);
  async function set(onDuty: boolean) {
    if (await run({ riderId: rider.id, onDuty })) setAsking(false);
  }
  return (
    <>
      <Button
        size="sm"
        icon={Power}
        busy={busy}
        onClick={() => (rider.onDuty && rider.route.length > 0 ? setAsking(true) : void set(!rider.onDuty))}
      >
        {rider.onDuty ? t("Take off duty") : t("Put on duty")}
      </Button>
      {asking && (
        <ConfirmDialog
          title={t("Take {name} off duty?", { name: rider.name })}
          description={t(
            "Orders not yet picked up are planned again. Those in the bag are raised for a handover.",
          )}
          confirmLabel={t("Take off duty")}
          danger
          busy={busy}
          onConfirm={() => set(false)}
          onClose={() => setAsking(false)}
        />
      )}
    </>
  );
}
