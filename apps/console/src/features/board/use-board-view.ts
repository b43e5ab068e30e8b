import { useCallback } from "react";
import { useUrlState } from "@/lib/url-state";

export const NO_FILTERS = { search: "", show: "all", merchant: "" };
const DEFAULTS = {
  ...NO_FILTERS,
  order: "",
  rider: "",
  first: "",
  sort: "number",
  span: "45",
  timeline: "",
  help: "",
  editMerchant: "",
};

export type BoardViewState = Record<keyof typeof DEFAULTS, string>;
export type SetView = (changes: Partial<BoardViewState>) => void;

/** Selects an order, a rider or nothing. `first` drafts a route in which the rider delivers that order next. */
export type Select = (selection: { order?: string; rider?: string; first?: string }) => void;

/** What the map, the list and the timeline highlight. Selecting an order also highlights its rider. */
export interface Focus {
  orderId: string | undefined;
  riderId: string | undefined;
}

/** The board's filters and selection, stored in the URL. */
export function useBoardView() {
  const [view, setView] = useUrlState(DEFAULTS);
  const select: Select = useCallback(
    ({ order = "", rider = "", first = "" }) => setView({ order, rider, first }),
    [setView],
  );
  return {
    view,
    setView,
    select,
    /** Changes whenever a filter or the sort changes. */
    filterKey: [view.search, view.show, view.merchant, view.sort].join(),
    toggleTimeline: () => setView({ timeline: view.timeline ? "" : "tall" }),
  };
}
