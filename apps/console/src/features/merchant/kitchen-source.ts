import type { Client } from "urql";
import { subscribe } from "@/api";
import type { OfflineSource } from "../offline/offline-store";
import {
  DelayOrder,
  KitchenFeed,
  ReportAlmostReady,
  ReportPreparing,
  ReportReady,
  UndoReport,
  type Kitchen,
} from "./documents";
import { applyTap, labelTap, type KitchenTap } from "./taps";

export function kitchenSource(client: Client, merchantId: string): OfflineSource<Kitchen, KitchenTap> {
  return {
    storageKeys: { view: `kitchen.${merchantId}`, taps: `kitchen-taps.${merchantId}` },
    applyTap,
    labelTap,
    upgradeView: (kitchen) => ({
      ...kitchen,
      upcoming: kitchen.upcoming ?? [],
      untimed: kitchen.untimed ?? [],
      drivers: kitchen.drivers ?? [],
    }),
    subscribe: (onResult) =>
      subscribe(KitchenFeed, { merchantId }, ({ data, error }) => onResult(data?.kitchen, error)),
    send(tap, context) {
      // urql sends only the variables that a document declares.
      switch (tap.kind) {
        case "preparing":
          return client.mutation(ReportPreparing, tap, context);
        case "almostReady":
          return client.mutation(ReportAlmostReady, tap, context);
        case "delay":
          return client.mutation(DelayOrder, tap, context);
        case "ready":
          return client.mutation(ReportReady, tap, context);
        case "undo":
          return client.mutation(UndoReport, tap, context);
      }
    },
  };
}
