import { Bike, Smartphone, Store, Tablet } from "lucide-react";
import { t } from "@/lib/i18n";

/** How the two rosters differ. */
export const KINDS = {
  merchant: {
    label: t("Merchants"),
    add: t("Add a merchant"),
    search: t("Search merchants"),
    noMatch: t("No merchant matches. Change the search or the filter."),
    none: t("No merchant yet"),
    icon: Store,
    device: Tablet,
    advice: t("Add each kitchen or shop that riders collect from."),
    archiving: t("It takes no more orders, and its tablets, links and keys stop working."),
    access: (merchantId: string) => ({ role: "MERCHANT", merchantId }) as const,
  },
  rider: {
    label: t("Riders"),
    add: t("Add a rider"),
    search: t("Search riders"),
    noMatch: t("No rider matches. Change the search or the filter."),
    none: t("No rider yet"),
    icon: Bike,
    device: Smartphone,
    advice: t("Add everyone who delivers in this zone."),
    archiving: t("They go off duty, and their phone is signed out."),
    access: (riderId: string) => ({ role: "RIDER", riderId }) as const,
  },
};

export type Kind = keyof typeof KINDS;

/** A merchant or a rider. */
export interface Member {
  id: string;
  name: string;
  archived: boolean;
}
