import { useState } from "react";
import { isSameAddress, isSamePoint, useAddressPin } from "@/map";
import { bindFields, type InlineAction } from "@/ui";
import { BLANK_ORDER, movedWindowEnd, type OrderValues } from "./order-values";

export const ORDER_FIELD_NAMES = Object.keys(BLANK_ORDER);

export const useOrderEdits = () => useState<Partial<OrderValues>>({});

/**
 * What the user has typed, laid over `defaults`: the saved order, or a returning customer's details. `forSameDoor` are
 * more defaults, which hold only while the order goes to the place in `defaults`. `isEstimate` says that this
 * place is one.
 */
export function useOrderForm(
  zoneId: string,
  defaults: OrderValues,
  [edits, setEdits]: ReturnType<typeof useOrderEdits>,
  action: InlineAction,
  { forSameDoor, isEstimate }: { forSameDoor?: Partial<OrderValues>; isEstimate?: boolean } = {},
) {
  const set = (changes: Partial<OrderValues>) => setEdits((before) => ({ ...before, ...changes }));
  const text = edits.address ?? defaults.address;
  const pin = useAddressPin({
    zoneId,
    text,
    setText: (address) => set({ address }),
    saved: { address: defaults.address, at: defaults.to, isEstimate },
  });
  const isSameDoor =
    isSameAddress(text, defaults.address) || (pin.at !== undefined && isSamePoint(pin.at, defaults.to));
  const typed = {
    ...defaults,
    ...(isSameDoor && forSameDoor),
    dueAt: movedWindowEnd(defaults, edits.deliverFrom),
    ...edits,
  };
  return {
    values: { ...typed, address: pin.address, to: pin.at },
    set,
    field: bindFields(typed, set, action),
    pin,
  };
}

export type OrderForm = ReturnType<typeof useOrderForm>;
