import { useState } from "react";
import { useAction } from "@/api";
import { useZoneMap } from "@/map";
import { FormDialog } from "@/ui";
import { AreaEditor, areaOf, BLANK_AREA } from "./area-editor";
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
  const [draft, setDraft] = useState(BLANK_AREA);
  const update = useAction(UpdateZone, { inline: true, done: "Area saved" });

  async function save() {
    if (!(await update.run({ zoneId, input: { area: areaOf(draft) } }))) return;
    onSaved();
    onClose();
  }

  return (
    <FormDialog
      wide
      title="Redraw the area"
      description="It must hold every merchant."
      submitLabel="Save the area"
      action={update}
      onSubmit={save}
      onClose={onClose}
    >
      <AreaEditor draft={draft} onChange={setDraft} previous={area} markers={markers} />
    </FormDialog>
  );
}
