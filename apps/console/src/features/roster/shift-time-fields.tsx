import { t } from "@/lib/i18n";
import { TextField, type bindFields } from "@/ui";

type Bound = ReturnType<ReturnType<typeof bindFields>>;

export function ShiftTimeFields({ from, to }: { from: Bound; to: Bound }) {
  const hint = to.value && to.value < from.value ? t("On the next day.") : undefined;
  return (
    <>
      <TextField label={t("From")} type="time" required {...from} />
      <TextField label={t("To")} type="time" required hint={hint} {...to} />
    </>
  );
}
