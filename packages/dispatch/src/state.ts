import type { Merchant, Point, Stop, TimedStop, Unassigned } from "#model";
import type { Eta, EtaMemory } from "./eta/errors.js";
import type { PrepForecast, PrepQuery } from "./forecast/index.js";
import type { DispatchSettings } from "./settings.js";

/**
 * What is known of a zone at one moment. Times are minutes from any one origin.
 * Lists are in order of creation: decisions depend on that order, and never on the spelling of ids.
 */
export interface ZoneState {
  now: number;
  /** Minutes after midnight in the zone's time zone. */
  minuteOfDay: number;
  settings: DispatchSettings;
  merchants: Merchant[];
  /** Riders who are on duty, and any others who still have work. */
  riders: RiderState[];
  /** Orders that have not reached a final state. */
  orders: OrderState[];
  forecast: PrepForecast;
  etaErrors?: EtaMemory;
}

export interface OrderState extends PrepQuery {
  id: string;
  to: Point;
  dueAt: number;
  refuseAt: number;
  /** Its promise is later than usual, because the riders could not come sooner. */
  queued?: boolean;
  size?: number;
  carriedBy?: string;
  pinnedTo?: string;
  declinedBy?: string[];
  /** These four are as in the model's `Order`. */
  deliverFrom?: number;
  maxBagMinutes?: number;
  pickedUpAt?: number;
  needs?: string[];
  /** What its customer was last told. */
  eta?: Eta;
}

export interface RiderState {
  id: string;
  /** The last known position. */
  at: Point;
  /** When the rider's device reported `at`. One from during a leg revises that leg's arrival. */
  positionAt?: number;
  /** When the rider has walked out of their last stop. It may be in the past. */
  freeAt: number;
  capacity: number;
  /** These two are the rider's own, as learned. See `TravelTiming`. */
  metersPerMinute?: number;
  reactionMinutes?: number;
  profile?: string;
  shiftEnd?: number;
  /** Stale or going off duty: keeps what is carried, committed or pinned, and gets nothing else. */
  closed?: boolean;
  tags?: string[];
  /** The merchant that the rider goes back to when the bag is empty. */
  returnsTo?: string;
  /** The stops still to make. It may be out of date: stops that are done or void are passed over. */
  route: Stop[];
  /** A sequence set by a person. The route begins with whichever of these stops remain. */
  lockedStops?: Stop[];
  leg?: Leg;
}

/** A ride that the rider has been told to make, and the visit at its end. A rider under way is not diverted. */
export interface Leg {
  /** A `move` is a ride toward likely demand or back to the rider's own merchant, with nothing to collect yet. */
  kind: "pickup" | "dropoff" | "move";
  /** Set unless it is a drop-off. */
  merchant?: string;
  /** The orders that are committed to this leg. */
  orders: string[];
  leftAt: number;
  /** Expected until `arrived`, and then the real time. */
  arriveAt: number;
  arrived: boolean;
}

export interface DirectedStop extends TimedStop {
  /** Set on drop-offs. */
  eta?: Eta;
}

/** What a rider is to do from now on. Its `route`, `leg` and `freeAt` replace the rider's own. */
export interface Direction {
  rider: string;
  /**
   * The whole route with its expected times. The `leaveAt` of a pickup is when to leave to meet the food, and
   * that of a drop-off when to leave so as not to arrive before its window.
   */
  route: DirectedStop[];
  leg?: Leg;
  freeAt: number;
  /** When to call `directRiders` again if nothing else has happened: the rider is being held until then. */
  wakeAt?: number;
}

export interface Dispatch {
  /** One for each rider in the state. */
  directions: Direction[];
  unassigned: Unassigned[];
}
