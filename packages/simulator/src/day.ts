import type { Point, Service, Travel, Vehicle } from "#model";

/** A day to replay, with everything that will happen in it. Times are minutes after local midnight, and may pass 1,440. */
export interface Day {
  name: string;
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
