import { t } from "./i18n";

export const ROLE_NAMES = {
  ADMIN: t("Admin"),
  DISPATCHER: t("Dispatcher"),
  ANALYST: t("Analyst"),
  MERCHANT: t("Merchant"),
  RIDER: t("Rider"),
  ORDERING: t("Ordering system"),
};
