import { t } from "@/lib/i18n";
import { Checkbox } from "@/ui";

/** Whether a person may overrule a refusal with this code. */
export const canOverride = (code: string | null | undefined) =>
  code === "CLOSED" || code === "TOO_BUSY" || code === "MERCHANT_PAUSED";

export function OverrideBox(box: { checked: boolean; onChange: (checked: boolean) => void }) {
  return <Checkbox label={t("Take it anyway, despite the hours and limits")} {...box} />;
}
