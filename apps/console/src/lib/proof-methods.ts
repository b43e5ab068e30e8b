import { t } from "./i18n";

export const PROOF_METHODS = { NONE: t("None"), PHOTO: t("Photo"), SIGNATURE: t("Signature"), PIN: t("PIN") };
