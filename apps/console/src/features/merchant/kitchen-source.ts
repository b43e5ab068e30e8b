import type { Client } from "urql";
import type { Screen } from "../offline/offline-store";
import { DelayOrder, KitchenFeed, ReportPreparing, ReportReady, UndoReport, type Kitchen } from "./documents";
import { applyTap, type KitchenTap } from "./taps";

export function kitchenSource(client: Client, merchantId: string): Screen<Kitchen, KitchenTap> {
  return {
    shelves: { view: `kitchen.${merchantId}`, taps: `kitchen-taps.${merchantId}` },
    applyTap,
    follow(receive) {
      const feed = client
        .subscription(KitchenFeed, { merchantId })
        .subscribe(({ data, error }) => receive(data?.kitchen, error));
      return () => feed.unsubscribe();
    },
    send(tap, context) {
      // urql sends only the variables that a document declares.
      switch (tap.kind) {
        case "preparing":
          return client.mutation(ReportPreparing, tap, context);
        case "delay":
          return client.mutation(DelayOrder, { ...tap, requestId: tap.id }, context);
        case "ready":
          return client.mutation(ReportReady, tap, context);
        case "undo":
          return client.mutation(UndoReport, tap, context);
      }
    },
  };
}
