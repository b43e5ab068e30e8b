import { useState } from "react";
import { useAction } from "@/api";
import { t } from "@/lib/i18n";
import { usesMiles } from "@/lib/units";
import { useZoneMap } from "@/map";
import { FormDialog } from "@/ui";
import { AreaEditor, areaOf, blankArea } from "./area-editor";
import { UpdateZone } from "./documents";

export function AreaDialog({
  zoneId,
  onClose,
  onSaved,
}: {
  zoneId: string;
  onClose: () => void;
  onSaved: () => unknown;
}) {
  const { area, markers } = useZoneMap(zoneId);
  const [draft, setDraft] = useState(blankArea(usesMiles ? "imperial" : "metric"));
  const update = useAction(UpdateZone, { inline: true, done: t("Area saved") });

  async function save() {
    if (!(await update.run({ zoneId, input: { area: areaOf(draft) } }))) return;
    onSaved();
    onClose();
  }

  return (
    <FormDialog
      wide
      title={t("Redraw the area")}
      description={t("It must hold every merchant.")}
      submitLabel={t("Save the area")}
      action={update}
      onSubmit={save}
      onClose={onClose}
    >
      <AreaEditor draft={draft} onChange={setDraft} previous={area} markers={markers} />
    </FormDialog>
  );
}
