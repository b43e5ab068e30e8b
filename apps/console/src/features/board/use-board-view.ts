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
};

export type BoardViewState = Record<keyof typeof DEFAULTS, string>;
export type SetView = (changes: Partial<BoardViewState>) => void;

/** One order or one rider, or with neither, nothing. `first` proposes that the rider deliver that order next. */
export type Select = (selection: { order?: string; rider?: string; first?: string }) => void;

/** What the map, the list and the timeline pick out. A selected order brings its rider with it. */
export interface Focus {
  orderId: string | undefined;
  riderId: string | undefined;
}

/** How the board is being looked at. All of it is in the address. */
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
    /** Changes whenever the person asks for other rows, or for another order of them. */
    filterKey: [view.search, view.show, view.merchant, view.sort].join(),
    toggleTimeline: () => setView({ timeline: view.timeline ? "" : "tall" }),
  };
}
