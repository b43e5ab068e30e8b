import { useAction } from "@/api";
import { t } from "@/lib/i18n";
import { FieldRow, FormDialog, Segmented, TextField, useFields } from "@/ui";
import { ProposeShifts, type Proposal, type WeekScope } from "./documents";

const GOALS = [
  { value: "hours", label: t("A budget of hours") },
  { value: "share", label: t("A share on time") },
];

export function ProposeDialog({
  scope,
  last,
  suggestedHours,
  onClose,
  onBegun,
}: {
  scope: WeekScope;
  last: Proposal | null | undefined;
  suggestedHours: number;
  onClose: () => void;
  onBegun: () => void;
}) {
  const propose = useAction(ProposeShifts, { inline: true });
  const { values, set, field } = useFields({
    goal: last?.onTimeShare ? "share" : "hours",
    hours: String(last?.hours ?? (Math.round(suggestedHours) || "")),
    percent: String(Math.round(100 * (last?.onTimeShare ?? 0.9))),
    shortest: String((last?.minMinutes ?? 180) / 60),
    longest: String((last?.maxMinutes ?? 480) / 60),
  });
  const isBudget = values.goal === "hours";

  async function submit() {
    const input = {
      ...(isBudget ? { hours: Number(values.hours) } : { onTimeShare: Number(values.percent) / 100 }),
      minMinutes: Number(values.shortest) * 60,
      maxMinutes: Number(values.longest) * 60,
    };
    if (!(await propose.run({ ...scope, input }))) return;
    onBegun();
    onClose();
  }

  const hours = { type: "number", min: 1, step: 0.25, required: true, suffix: t("hours") };
  return (
    <FormDialog
      title={t("Propose shifts")}
      description={t(
        "For what is left of the week in view. Nothing changes until you turn the proposal into open shifts.",
      )}
      action={propose}
      submitLabel={t("Propose")}
      onSubmit={submit}
      onClose={onClose}
    >
      <Segmented label={t("Goal")} value={values.goal} items={GOALS} onChange={(goal) => set({ goal })} />
      {isBudget ? (
        <TextField label={t("Riders’ hours")} {...hours} max={100_000} {...field("hours")} />
      ) : (
        <TextField
          label={t("Orders on time")}
          hint={t("The fewest hours that reach it are searched for, which takes several simulations.")}
          type="number"
          min={50}
          max={100}
          required
          suffix="%"
          {...field("percent")}
        />
      )}
      <FieldRow>
        <TextField label={t("Shortest shift")} {...hours} max={24} {...field("shortest")} />
        <TextField label={t("Longest shift")} {...hours} max={24} {...field("longest")} />
      </FieldRow>
    </FormDialog>
  );
}
