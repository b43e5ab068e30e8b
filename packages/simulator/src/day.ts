import type { Point, Service, Travel, Vehicle } from "#model";

/** A day to replay, with everything that will happen in it. Times are minutes after local midnight, and may pass 1,440. */
export interface Day {
  name: string;
  /** Its `roads`, if any, have a profile for each vehicle under that vehicle's name. */
  travel: Travel;
  service: Service;
  merchants: DayMerchant[];
  riders: DayRider[];
  orders: DayOrder[];
}

export interface DayMerchant {
  id: string;
  name?: string;
  at: Point;
}

export interface DayRider {
  id: string;
  name?: string;
  /** Where the shift begins. */
  at: Point;
  vehicle: Vehicle;
  /** Default: the day's own speed. */
  metersPerMinute?: number;
  capacity: number;
  shiftStart: number;
  shiftEnd: number;
  tags?: string[];
}

export interface DayOrder {
  id: string;
  merchant: string;
  to: Point;
  size?: number;
  placedAt: number;
  /** When the food really is ready. */
  readyAt: number;
  /** The ready time that the merchant quotes with the order. */
  quotedReadyAt?: number;
  /** Default: the promise that the zone's settings give. */
  dueAt?: number;
  refuseAt?: number;
  /** These three are as in the model's `Order`. */
  deliverFrom?: number;
  maxBagMinutes?: number;
  needs?: string[];
}

/** How people and traffic really behave on a day. Only the simulated world reads it: the planner has to learn it. */
export interface Conditions {
  /** By hour of the day: how many times as long rides take. */
  traffic: number[];
  riders: Record<string, { pace: number; reactionMinutes: number }>;
  orders: Record<
    string,
    {
      /** When the kitchen taps Ready, or null for never. */
      tapAt: number | null;
      /** How many times as long the ride to its customer takes. */
      luck: number;
      doorMinutes: number;
    }
  >;
}

/** By order: the minute at which its kitchen taps Almost ready. Only the simulated world reads it. */
export type HeadsUp = Record<string, number>;
