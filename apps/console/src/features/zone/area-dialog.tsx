import { useState } from "react";
import { useAction } from "@/api";
import { FormDialog } from "../settings/form";
import { useZoneMap } from "../settings/zone-map";
import { AreaEditor, areaOf, BLANK_SKETCH } from "./area-editor";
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
  const [sketch, setSketch] = useState(BLANK_SKETCH);
  const update = useAction(UpdateZone, { inline: true, done: "Area saved" });

  async function save() {
    if (!(await update.run({ zoneId, input: { area: areaOf(sketch) } }))) return;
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
      <AreaEditor sketch={sketch} onChange={setSketch} former={area} markers={markers} />
    </FormDialog>
  );
}
