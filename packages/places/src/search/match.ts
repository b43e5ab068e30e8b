import type { GeoPoint } from "#model";
import type { Street } from "../store/gazetteer-store.js";

export type Precision = "EXACT" | "INTERPOLATED" | "STREET" | "PLACE";

export interface AddressMatch {
  label: string;
  at: GeoPoint;
  precision: Precision;
}

/** `sure` means that the first match can be used without asking anyone. */
export interface AddressSearch {
  sure: boolean;
  matches: AddressMatch[];
}

export interface Scored extends AddressMatch {
  /** The cost of this reading of the text alone, whether or not the map has the house. */
  textCost: number;
  cost: number;
  /** Whether it can be a sure match: every word is accounted for, and nothing conflicts. */
  isUnambiguous: boolean;
  street?: Street;
}

/** The tokens [from, to) read as a name. */
export interface Span {
  from: number;
  to: number;
  cost: number;
}

export const overlap = (a: Span, b: Span) => a.from < b.to && b.from < a.to;

/** Two readings whose costs are this close are equally good. */
export const TIE = 0.35;
/** A reading that costs this much more than the best is not offered. */
export const TOO_COSTLY = 2;
export const SAME_DOOR_METERS = 50;
/** Entries for one address that are further apart than this are different buildings. */
export const SAME_BUILDING_METERS = 100;

/** What a town or a postcode that is not the place's own adds to its cost. */
export const CONFLICT = 0.6;
