import type { Client } from "urql";
import type { Screen } from "../device/keeper";
import { DelayOrder, KitchenFeed, ReportPreparing, ReportReady, UndoReport, type Kitchen } from "./documents";
import { afterTap, type Report } from "./taps";

export function kitchenScreen(client: Client, merchantId: string): Screen<Kitchen, Report> {
  return {
    shelves: { view: `kitchen.${merchantId}`, taps: `kitchen-taps.${merchantId}` },
    afterTap,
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
