import { Undo2 } from "lucide-react";
import { useState } from "react";
import { useAction } from "@/api";
import { t } from "@/lib/i18n";
import { Button, ConfirmDialog } from "@/ui";
import { UndoReport } from "../rider/documents";
import type { OrderDetail } from "./use-order";

/** A dispatcher takes back a rider's wrong Picked up or Delivered. */
export function UndoButton({ order: { id, state, rider, canUndoRiderReport } }: { order: OrderDetail }) {
  const undo = useAction(UndoReport, { inline: true });
  const [asking, setAsking] = useState(false);
  if (!rider || !canUndoRiderReport || (state !== "PICKED_UP" && state !== "DELIVERED")) return null;
  const label = state === "DELIVERED" ? t("Undo delivery") : t("Undo pickup");
  return (
    <>
      <Button size="sm" icon={Undo2} onClick={() => setAsking(true)}>
        {label}
      </Button>
      {asking && (
        <ConfirmDialog
          title={label}
          description={t("The stop goes back into the route of {name}.", { name: rider.name })}
          confirmLabel={t("Undo")}
          busy={undo.busy}
          error={undo.error}
          onClose={() => setAsking(false)}
          onConfirm={async () =>
            setAsking(!(await undo.run({ riderId: rider.id, orderId: id, report: state })))
          }
        />
      )}
    </>
  );
}
