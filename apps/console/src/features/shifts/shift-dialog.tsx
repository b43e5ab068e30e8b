import { Trash2 } from "lucide-react";
import { useAction } from "@/api";
import { t } from "@/lib/i18n";
import { localTimeIn } from "@/lib/zone-days";
import { useZone } from "@/session";
import { Button, FieldRow, FormDialog, NamedOptions, SelectField, TextField, useFields } from "@/ui";
import { useNames } from "../history/use-names";
import { CreateShift, DeleteShift } from "../roster/documents";
import { ShiftTimeFields } from "../roster/shift-time-fields";
import { shiftTimes } from "../roster/shift-times";
import { AddOpenShifts, DeleteOpenShift, UpdateOpenShift, UpdateShift } from "./documents";
import type { GridShift } from "./week";

/** Changes a shift, or with no id adds one. `count` is the number of open shifts that share its times. */
export function ShiftDialog({
  shift,
  count,
  onClose,
  onChanged,
}: {
  shift: GridShift;
  count: number;
  onClose: () => void;
  onChanged: () => void;
}) {
  const { id: zoneId, timeZone } = useZone();
  const riders = useNames("riders").filter(({ archived }) => !archived);
  const inline = { inline: true };
  const [create, addOpen] = [useAction(CreateShift, inline), useAction(AddOpenShifts, inline)];
  const [update, updateOpen] = [useAction(UpdateShift, inline), useAction(UpdateOpenShift, inline)];
  const [remove, removeOpen] = [useAction(DeleteShift), useAction(DeleteOpenShift)];
  const [start, end] = [localTimeIn(timeZone, shift.startsAt), localTimeIn(timeZone, shift.endsAt)];
  const { values, field } = useFields({
    riderId: shift.riderId ?? "",
    date: start.slice(0, 10),
    from: start.slice(11),
    to: end.slice(11),
    count: "1",
  });
  const { id: shiftId } = shift;
  const { riderId } = values;
  const [change, removal] = shift.riderId ? [update, remove] : [updateOpen, removeOpen];
  const action = shiftId ? change : riderId ? create : addOpen;

  function send() {
    const isUnmoved = `${values.date}T${values.from}` === start && values.to === end.slice(11);
    const { startsAt, endsAt } = isUnmoved ? shift : shiftTimes({ ...values, days: 1 }, timeZone)[0]!;
    if (shiftId) return change.run({ shiftId, input: { startsAt, endsAt, riderId: riderId || null } });
    if (riderId) return create.run({ riderId, startsAt, endsAt });
    return addOpen.run({ zoneId, startsAt, endsAt, count: Number(values.count) });
  }

  function finish(answer: unknown) {
    onChanged();
    if (answer) onClose();
  }

  return (
    <FormDialog
      title={shiftId ? t("Change a shift") : t("Add a shift")}
      description={
        count > 1 ? t("This is one of {count} open shifts with these times.", { count }) : undefined
      }
      action={action}
      submitLabel={shiftId ? t("Save") : t("Add")}
      otherAction={
        shiftId && (
          <Button
            icon={Trash2}
            busy={removal.busy}
            onClick={() => void removal.run({ shiftId }).then(finish)}
          >
            {t("Remove")}
          </Button>
        )
      }
      onSubmit={async () => finish(await send())}
      onClose={onClose}
    >
      <SelectField label={t("Rider")} {...field("riderId")}>
        <option value="">{t("Open: any rider may take it")}</option>
        <NamedOptions
          items={
            riders.length === 0 && shift.riderId ? [{ id: shift.riderId, name: shift.riderName! }] : riders
          }
        />
      </SelectField>
      <FieldRow>
        <TextField
          label={t("Day")}
          type="date"
          required
          min="2000-01-02"
          max="2099-12-01"
          {...field("date")}
        />
        {!shiftId && !riderId && (
          <TextField
            label={t("Riders wanted")}
            type="number"
            min={1}
            max={100}
            required
            {...field("count")}
          />
        )}
      </FieldRow>
      <FieldRow>
        <ShiftTimeFields from={field("from")} to={field("to")} />
      </FieldRow>
    </FormDialog>
  );
}
