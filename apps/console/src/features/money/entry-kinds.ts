import { t } from "@/lib/i18n";
import type { Statement } from "./documents";

export const ENTRY_KINDS: Record<Statement["entries"][number]["kind"], string> = {
  FEE: t("Fee"),
  TIP: t("Tip"),
  CASH_COLLECTED: t("Cash taken"),
  CASH_HANDED_IN: t("Cash handed in"),
  DELIVERY_PAY: t("Pay for a delivery"),
  DISTANCE_PAY: t("Pay for distance"),
  WAITING_PAY: t("Pay for waiting"),
  HOURLY_PAY: t("Pay for hours"),
  PAY_CORRECTION: t("Correction of pay"),
};
