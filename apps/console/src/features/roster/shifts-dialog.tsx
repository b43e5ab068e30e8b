import { Plus, X } from "lucide-react";
import { useAction } from "@/api";
import { serverNow } from "@/lib/clock";
import { t } from "@/lib/i18n";
import { useTimeFormat } from "@/lib/time";
import { useZone } from "@/session";
import { Button, Dialog, FieldRow, Form, IconButton, Row, Table, TextField, toast, useFields } from "@/ui";
import { CreateShift, DeleteShift, type Rider } from "./documents";
import { ShiftTimeFields } from "./shift-time-fields";
import { nextDayWith, shiftTimes } from "./shift-times";

const LUNCH = { from: "11:00", to: "15:00" };

export function ShiftSpan({ startsAt, endsAt }: Rider["shifts"][number]) {
  const { dateTime, time } = useTimeFormat();
  return <span className="num">{t("{from} to {to}", { from: dateTime(startsAt), to: time(endsAt) })}</span>;
}

export function ShiftsDialog({
  rider,
  onClose,
  onChanged,
}: {
  rider: Rider;
  onClose: () => void;
  onChanged: () => void;
}) {
  const { timeZone } = useZone();
  const create = useAction(CreateShift, { inline: true });
  const remove = useAction(DeleteShift);
  const { values, field } = useFields(
    { date: nextDayWith(LUNCH.to, timeZone, serverNow()), ...LUNCH, days: "1" },
    create,
  );

  async function add() {
    const coming = shiftTimes({ ...values, days: Number(values.days) }, timeZone).filter(
      ({ endsAt }) => Date.parse(endsAt) > serverNow(),
    );
    if (coming.length === 0)
      return toast(t("That shift is already over. Choose a later day."), { tone: "warn" });
    for (const times of coming) {
      if (!(await create.run({ riderId: rider.id, ...times }))) break;
    }
    onChanged();
  }

  return (
    <Dialog
      wide
      title={t("Shifts of {name}", { name: rider.name })}
      description={t("No pickup is planned after a shift ends. Times are the zone’s.")}
      onClose={onClose}
      footer={<Button onClick={onClose}>{t("Done")}</Button>}
    >
      <Table
        label={t("Shifts")}
        rows={rider.shifts}
        rowKey={({ id }) => id}
        empty={t("No shift is planned. A rider needs none to go on duty.")}
        columns={[
          { header: t("Shift"), cell: (shift) => <ShiftSpan {...shift} /> },
          {
            header: "",
            cell: ({ id }) => (
              <Row justify="end">
                <IconButton
                  icon={X}
                  label={t("Remove this shift")}
                  onClick={() => void remove.run({ shiftId: id }).then(() => onChanged())}
                />
              </Row>
            ),
          },
        ]}
      />
      <Form
        action={create}
        onSubmit={add}
        footer={
          <Row>
            <Button type="submit" variant="primary" icon={Plus} busy={create.busy}>
              {t("Add")}
            </Button>
          </Row>
        }
      >
        <FieldRow>
          <TextField label={t("Day")} type="date" required max="2099-12-01" {...field("date")} />
          <ShiftTimeFields from={field("from")} to={field("to")} />
          <TextField label={t("Days in a row")} type="number" min={1} max={28} required {...field("days")} />
        </FieldRow>
      </Form>
    </Dialog>
  );
}
