import { loadShift } from "../../riders/loaders.js";
import type { Role } from "../actor.js";
import {
  ADMINS,
  allow,
  anyone,
  argument,
  CUSTOMER_READERS,
  DISPATCHERS,
  itself,
  orNull,
  SIGNED_IN,
  STAFF,
  zoneArgument,
  type Rules,
} from "../rule.js";
import { theMerchant, theOrder, theRider } from "./owners.js";

const KITCHEN: readonly Role[] = [...DISPATCHERS, "MERCHANT", "ORDERING"];
const KITCHEN_READERS: readonly Role[] = [...KITCHEN, "ANALYST"];
const RIDER_READERS: readonly Role[] = [...STAFF, "RIDER"];

const zoneStaff = allow(STAFF, zoneArgument());
const zoneDispatchers = allow(DISPATCHERS, zoneArgument());
const orderKitchen = allow(KITCHEN, theOrder());
const orderDispatchers = allow(DISPATCHERS, theOrder());
const riderDispatchers = allow(DISPATCHERS, theRider());
/** Whether an order is the rider's own is decided with the report, under the zone's lock. */
const riderOrDispatchers = allow([...DISPATCHERS, "RIDER"], theRider());
const orderReaders = allow(SIGNED_IN, theOrder("id"));
const riderReaders = allow(RIDER_READERS, theRider("id"));
const kitchenReaders = allow(KITCHEN_READERS, theMerchant());

/** For types that are reached only through a field that has been checked. */
const open = { "*": anyone };

const each = <Value>(names: string[], value: Value) => Object.fromEntries(names.map((name) => [name, value]));

export const dispatchRules: Rules = {
  Query: {
    zones: allow(SIGNED_IN),
    zone: allow(SIGNED_IN, zoneArgument("id")),
    presets: allow(STAFF),
    algorithms: allow(STAFF),
    checkZoneSettings: zoneDispatchers,
    board: zoneStaff,
    events: zoneStaff,
    merchants: allow([...STAFF, "ORDERING"], zoneArgument()),
    merchant: allow(KITCHEN_READERS, theMerchant("id")),
    kitchen: kitchenReaders,
    riders: zoneStaff,
    rider: riderReaders,
    orders: allow(SIGNED_IN, zoneArgument()),
    order: orderReaders,
    offers: allow(STAFF, theOrder()),
    previewAssignment: riderDispatchers,
    previewRoute: riderDispatchers,
    tracking: anyone,
  },
  Mutation: {
    createZone: allow(ADMINS),
    updateZone: zoneDispatchers,
    setDispatchPaused: zoneDispatchers,
    reoptimize: zoneDispatchers,
    createMerchant: allow(DISPATCHERS, zoneArgument("input.zoneId")),
    updateMerchant: allow(DISPATCHERS, theMerchant()),
    setMerchantMode: allow(KITCHEN, theMerchant()),
    createRider: allow(DISPATCHERS, zoneArgument("input.zoneId")),
    updateRider: riderDispatchers,
    createShift: riderDispatchers,
    deleteShift: allow(DISPATCHERS, argument("shiftId", loadShift)),
    placeOrder: allow(KITCHEN, theMerchant("input.merchantId")),
    cancelOrder: orderKitchen,
    reportPreparing: orderKitchen,
    reportReadyTime: orderKitchen,
    delayOrder: orderKitchen,
    reportReady: orderKitchen,
    undoKitchenReport: orderKitchen,
    setOnDuty: riderOrDispatchers,
    reportPosition: riderOrDispatchers,
    reportArrived: riderOrDispatchers,
    reportPickedUp: riderOrDispatchers,
    reportDelivered: riderOrDispatchers,
    reportFailed: riderOrDispatchers,
    declineOrder: riderOrDispatchers,
    assignOrder: orderDispatchers,
    pinOrder: orderDispatchers,
    unpinOrder: orderDispatchers,
    handOverOrder: orderDispatchers,
    retryOrder: orderDispatchers,
    dismissOrder: orderDispatchers,
    setRoute: riderDispatchers,
    unlockRoute: riderDispatchers,
  },
  Subscription: {
    board: zoneStaff,
    stagesFinished: zoneStaff,
    kitchen: kitchenReaders,
    rider: riderReaders,
    order: orderReaders,
    tracking: anyone,
  },

  Zone: {
    ...each(["id", "name", "timeZone", "area", "center"], anyone),
    osrmUrl: orNull(allow(ADMINS)),
    "*": allow(STAFF),
  },
  Merchant: open,
  // A merchant or an ordering system learns who is coming for its order, and nothing of that rider's other work.
  Rider: {
    ...each(["id", "name", "vehicle"], anyone),
    "*": allow(RIDER_READERS, ({ id, zoneId }: { id: string; zoneId: string }) => ({ zoneId, riderId: id })),
  },
  Order: {
    ...each(
      ["customerName", "customerPhone", "address", "items", "note"],
      orNull(allow(CUSTOMER_READERS, itself)),
    ),
    trackingToken: orNull(allow(KITCHEN, itself)),
    "*": allow(SIGNED_IN, itself),
  },
  Stage: { "*": allow(STAFF) },

  ...each(
    [
      ...["Point", "CostTerms", "Event", "EventPage", "MerchantPage", "RiderPage", "OrderPage"],
      ...["ZoneSettings", "CostWeights", "VehicleSpeeds", "ParameterValue", "DaySpan", "SettingsProblem"],
      ...[
        "AlgorithmInfo",
        "AlgorithmParameter",
        "RouteStop",
        "Leg",
        "RiderPosition",
        "Shift",
        "ReadyEstimate",
      ],
      ...["Kitchen", "BoardUpdate", "ShiftFigures", "Alert", "Offer", "Preview", "OrderEffect", "Tracking"],
    ],
    open,
  ),
};
