import type { Draft } from "../../domain/draft.js";
import { repeatsOrderReport, type LateReport } from "../../domain/late-reports.js";
import {
  addDelay,
  markAlmostReady,
  markReady,
  setReadyTime,
  startPreparing,
  undoLastReport,
} from "../../domain/orders/kitchen-reports.js";
import type { OrderDraft, OrderRow } from "../../domain/rows.js";
import { parseInput } from "../../platform/errors.js";
import { timeSchema } from "../../platform/time.js";
import { numberBetween } from "../../platform/validation.js";
import { changeOrder, type CommandContext } from "../../store/zones/change-zone.js";

type KitchenRule = (draft: Draft, order: OrderDraft, at?: Date | null) => void;

/** The command that applies `rule`, unless the report is a late repeat of one that recorded `type`. */
function kitchenReport(type: LateReport["type"], rule: KitchenRule) {
  return (context: CommandContext, orderId: string, at?: Date | null): Promise<OrderRow> =>
    changeOrder(context, orderId, (draft, order) => {
      if (!repeatsOrderReport(draft, type, order, at)) rule(draft, order, at);
    });
}

export const reportPreparing = kitchenReport("ORDER_PREPARING", startPreparing);
export const reportAlmostReady = kitchenReport("ORDER_ALMOST_READY", markAlmostReady);
export const reportReady = kitchenReport("ORDER_READY", markReady);
export const undoKitchenReport = kitchenReport("ORDER_KITCHEN_UNDONE", undoLastReport);

export async function delayOrder(
  context: CommandContext,
  args: { orderId: string; minutes: number; at?: Date | null },
): Promise<OrderRow> {
  const minutes = parseInput(numberBetween(1, 240), args.minutes, "minutes");
  const report = kitchenReport("ORDER_READY_TIME_CHANGED", (draft, order, at) =>
    addDelay(draft, order, minutes, at),
  );
  return report(context, args.orderId, args.at);
}

export async function reportReadyTime(
  context: CommandContext,
  orderId: string,
  given: Date,
): Promise<OrderRow> {
  const readyAt = parseInput(timeSchema, given, "readyAt");
  return changeOrder(context, orderId, (draft, order) => setReadyTime(draft, order, readyAt));
}
