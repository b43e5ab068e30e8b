import { useState } from "react";
import { bindFields, type InlineAction } from "@/ui";
import { BLANK_ORDER, movedWindowEnd, type OrderValues } from "./order-values";

export const ORDER_FIELD_NAMES = Object.keys(BLANK_ORDER);

export const useOrderEdits = () => useState<Partial<OrderValues>>({});

/** What the user has typed, laid over `defaults`: the saved order, or a returning customer's details. */
export function orderForm(
  defaults: OrderValues,
  [edits, setEdits]: ReturnType<typeof useOrderEdits>,
  action: InlineAction,
) {
  const values = { ...defaults, dueAt: movedWindowEnd(defaults, edits.deliverFrom), ...edits };
  const set = (changes: Partial<OrderValues>) => setEdits((before) => ({ ...before, ...changes }));
  return {
    values,
    set,
    field: bindFields(values, set, action),
    /** The address is not looked up, so changing it does not move the pin. */
    pinMayBeStale:
      defaults.to !== undefined && values.to === defaults.to && values.address.trim() !== defaults.address,
  };
}

export type OrderForm = ReturnType<typeof orderForm>;
