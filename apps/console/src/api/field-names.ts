import { t } from "@/lib/i18n";

/** The labels of the API's fields that hold an amount in minor units. */
const AMOUNTS: Record<string, string> = {
  amount: t("Amount"),
  base: t("Base fee"),
  extra: t("Adds"),
  perDelivery: t("For each delivery"),
  perKm: t("For each km"),
  perHour: t("For each hour on duty"),
  perWaitMinute: t("For each minute of waiting"),
  cashToCollect: t("Cash to collect"),
  cashCollected: t("Cash taken"),
  tip: t("Tip"),
};

/** Those of the others whose errors are shown away from their inputs. */
const OTHERS: Record<string, string> = {
  overKm: t("Further than"),
  size: t("Room in a bag"),
  maxBagMinutes: t("Longest in the bag"),
  needs: t("Rider must have"),
  deliverFrom: t("Deliver from"),
  dueAt: t("Deliver by"),
  quotedReadyAt: t("Ready in"),
};

/** The last name in a path such as "input.needs.2". */
const nameIn = (path = "") => path.split(".").findLast((part) => !/^\d+$/.test(part)) ?? "";

export const labelOfField = (path?: string): string | undefined =>
  AMOUNTS[nameIn(path)] ?? OTHERS[nameIn(path)];

export const isAmountField = (path?: string) => nameIn(path) in AMOUNTS;
