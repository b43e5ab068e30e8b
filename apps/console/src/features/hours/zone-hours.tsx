import { Clock } from "lucide-react";
import { useState } from "react";
import { useAction } from "@/api";
import { t } from "@/lib/i18n";
import { Button, Card, FormDialog } from "@/ui";
import { UpdateZone } from "../zone/documents";
import type { Hours } from "./documents";
import { HoursEditor } from "./hours-editor";
import { describeHours } from "./names";

interface ZoneHoursProps {
  zone: Hours & { id: string };
  onSaved: () => unknown;
}

export function ZoneHours({ zone, onSaved }: ZoneHoursProps) {
  const [editing, setEditing] = useState(false);
  return (
    <Card
      title={t("Opening hours")}
      description={t("Orders for other times are refused. A merchant can have shorter hours of its own.")}
      actions={
        <Button icon={Clock} onClick={() => setEditing(true)}>
          {t("Change the hours")}
        </Button>
      }
    >
      <div>
        {describeHours(zone).map((line) => (
          <p key={line}>{line}</p>
        ))}
      </div>
      {editing && <HoursDialog {...{ zone, onSaved }} onClose={() => setEditing(false)} />}
    </Card>
  );
}

function HoursDialog({ zone, onSaved, onClose }: ZoneHoursProps & { onClose: () => void }) {
  const [hours, setHours] = useState<Hours>({
    openingHours: zone.openingHours,
    closedDates: zone.closedDates,
  });
  const action = useAction(UpdateZone, { inline: true, done: t("Saved") });
  async function save() {
    if (!(await action.run({ zoneId: zone.id, input: hours }))) return;
    onSaved();
    onClose();
  }
  return (
    <FormDialog
      wide
      title={t("Opening hours")}
      submitLabel={t("Save")}
      {...{ action, onClose }}
      onSubmit={save}
    >
      <HoursEditor hours={hours} onChange={setHours} />
    </FormDialog>
  );
}
