import { useState } from "react";
import { useAddressPin } from "@/map";
import { bindFields, type InlineAction } from "@/ui";
import { BLANK_ORDER, movedWindowEnd, type OrderValues } from "./order-values";

export const ORDER_FIELD_NAMES = Object.keys(BLANK_ORDER);

export const useOrderEdits = () => useState<Partial<OrderValues>>({});

/** What the user has typed, laid over `defaults`: the saved order, or a returning customer's details. */
export function useOrderForm(
  zoneId: string,
  defaults: OrderValues,
  [edits, setEdits]: ReturnType<typeof useOrderEdits>,
  action: InlineAction,
) {
  const typed = { ...defaults, dueAt: movedWindowEnd(defaults, edits.deliverFrom), ...edits };
  const set = (changes: Partial<OrderValues>) => setEdits((before) => ({ ...before, ...changes }));
  const pin = useAddressPin({
    zoneId,
    text: typed.address,
    setText: (address) => set({ address }),
    saved: { address: defaults.address, at: defaults.to },
  });
  return {
    values: { ...typed, address: pin.address, to: pin.at },
    set,
    field: bindFields(typed, set, action),
    pin,
  };
}

export type OrderForm = ReturnType<typeof useOrderForm>;
