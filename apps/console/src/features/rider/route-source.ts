import type { Client } from "urql";
import { subscribe } from "@/api";
import { t } from "@/lib/i18n";
import type { OfflineSource } from "../offline/offline-store";
import {
  DeclineOrder,
  DismissNotice,
  EndBreak,
  TakeBreak,
  UndoReport,
  ReportArrived,
  ReportDelivered,
  ReportFailed,
  ReportPickedUp,
  RiderFeed,
  SetOnDuty,
  type Rider,
} from "./documents";
import { describeRouteChange } from "./route-changes";
import { applyTap, isPutRight, labelTap, takesBack, type RiderTap } from "./taps";

export function routeSource(client: Client, riderId: string): OfflineSource<Rider, RiderTap> {
  return {
    storageKeys: { view: `route.${riderId}`, taps: `taps.${riderId}` },
    applyTap,
    labelTap,
    upgradeView: (rider) => ({ ...rider, notices: rider.notices ?? [] }),
    describeChange: describeRouteChange,
    explainLateRefusal: (code) => (code === "PROOF_NEEDED" ? t("The dispatcher has been told.") : ""),
    isPutRight,
    takesBack,
    subscribe: (onResult) =>
      subscribe(RiderFeed, { id: riderId }, ({ data, error }) => onResult(data?.rider, error)),
    send(tap, context) {
      // urql sends only the variables that a document declares.
      switch (tap.kind) {
        case "duty":
          return client.mutation(SetOnDuty, { riderId, ...tap }, context);
        case "arrived":
          return client.mutation(ReportArrived, { riderId, ...tap }, context);
        case "pickedUp":
          return client.mutation(ReportPickedUp, { riderId, ...tap }, context);
        case "delivered":
          return client.mutation(ReportDelivered, { riderId, ...tap }, context);
        case "failed":
          return client.mutation(ReportFailed, { riderId, ...tap }, context);
        case "noticeRead":
          return client.mutation(DismissNotice, { riderId, ...tap }, context);
        case "undo":
          return client.mutation(UndoReport, { riderId, ...tap }, context);
        case "break":
          return client.mutation(TakeBreak, { riderId, ...tap }, context);
        case "endBreak":
          return client.mutation(EndBreak, { riderId, ...tap }, context);
        case "declined":
          return client.mutation(DeclineOrder, { riderId, ...tap }, context);
      }
    },
  };
}
