import { ADMINS, CUSTOMER_READERS, DISPATCHERS, SIGNED_IN, STAFF, type Role } from "../../domain/accounts.js";
import { PERSONAL_FIELD_NAMES } from "../../domain/orders/personal-data.js";
import { loadShift } from "../../store/loaders.js";
import {
  customerArgument,
  customerDetail,
  kitchenOrderArgument,
  merchantArgument,
  orderArgument,
  riderArgument,
} from "./owners.js";
import { allow, anyone, argument, itself, open, orNull, zoneArgument, type Rules } from "./rule.js";

const KITCHEN: readonly Role[] = [...DISPATCHERS, "MERCHANT", "ORDERING"];
const KITCHEN_READERS: readonly Role[] = [...KITCHEN, "ANALYST"];
const RIDER_READERS: readonly Role[] = [...STAFF, "RIDER"];

const zoneStaff = allow(STAFF, zoneArgument());
const zoneDispatchers = allow(DISPATCHERS, zoneArgument());
const orderKitchen = allow(KITCHEN, kitchenOrderArgument);
const orderDispatchers = allow(DISPATCHERS, kitchenOrderArgument);
const riderDispatchers = allow(DISPATCHERS, riderArgument());
/** Whether an order is the rider's own is decided with the report, under the zone's lock. */
const riderOrDispatchers = allow([...DISPATCHERS, "RIDER"], riderArgument());
const orderReaders = allow(SIGNED_IN, orderArgument("id"));
const riderReaders = allow(RIDER_READERS, riderArgument("id"));
const kitchenReaders = allow(KITCHEN_READERS, merchantArgument());

const each = <Value>(names: string[], value: Value) => Object.fromEntries(names.map((name) => [name, value]));

const dispatchRules: Rules = {
  Query: {
    zones: allow(SIGNED_IN),
    zone: allow(SIGNED_IN, zoneArgument("id")),
    presets: allow(STAFF),
    algorithms: allow(STAFF),
    checkZoneSettings: zoneDispatchers,
    board: zoneStaff,
    events: zoneStaff,
    merchants: allow([...STAFF, "ORDERING"], zoneArgument()),
    merchant: allow(KITCHEN_READERS, merchantArgument("id")),
    kitchen: kitchenReaders,
    riders: zoneStaff,
    rider: riderReaders,
    orders: allow(SIGNED_IN, zoneArgument()),
    upcomingOrders: allow(KITCHEN_READERS, zoneArgument()),
    bookingLoad: zoneStaff,
    quoteDelivery: allow(KITCHEN, merchantArgument("input.merchantId")),
    returningCustomer: allow(KITCHEN, merchantArgument()),
    previewAssignments: riderDispatchers,
    order: orderReaders,
    offers: allow(STAFF, orderArgument()),
    previewAssignment: riderDispatchers,
    previewRoute: riderDispatchers,
    tracking: anyone,
  },
  Mutation: {
    createZone: allow(ADMINS),
    updateZone: zoneDispatchers,
    setDispatchPaused: zoneDispatchers,
    setZoneMode: zoneDispatchers,
    reoptimize: zoneDispatchers,
    createMerchant: allow(DISPATCHERS, zoneArgument("input.zoneId")),
    updateMerchant: allow(DISPATCHERS, merchantArgument()),
    setMerchantMode: allow(KITCHEN, merchantArgument()),
    setMerchantHours: allow(KITCHEN, merchantArgument()),
    createRider: allow(DISPATCHERS, zoneArgument("input.zoneId")),
    updateRider: riderDispatchers,
    signOutRider: riderDispatchers,
    createShift: riderDispatchers,
    deleteShift: allow(DISPATCHERS, argument("shiftId", loadShift)),
    placeOrder: allow(KITCHEN, merchantArgument("input.merchantId")),
    cancelOrder: orderKitchen,
    updateOrder: orderKitchen,
    reportPreparing: orderKitchen,
    reportReadyTime: orderKitchen,
    delayOrder: orderKitchen,
    reportAlmostReady: orderKitchen,
    reportReady: orderKitchen,
    undoKitchenReport: orderKitchen,
    setOnDuty: riderOrDispatchers,
    reportPosition: riderOrDispatchers,
    reportArrived: riderOrDispatchers,
    reportPickedUp: riderOrDispatchers,
    reportDelivered: riderOrDispatchers,
    reportFailed: riderOrDispatchers,
    declineOrder: riderOrDispatchers,
    dismissRiderNotice: riderOrDispatchers,
    assignOrder: orderDispatchers,
    pinOrder: orderDispatchers,
    unpinOrder: orderDispatchers,
    handOverOrder: orderDispatchers,
    retryOrder: orderDispatchers,
    dismissOrder: orderDispatchers,
    assignOrders: riderDispatchers,
    setRoute: riderDispatchers,
    unlockRoute: riderDispatchers,
    placePin: anyone,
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
    ...each(["id", "name", "timeZone", "area", "center", "phoneCountry", "tags"], anyone),
    ...each(
      ["openingHours", "closedDates", "closed", "opensAt", "mode", "modeEndsAt", "busyMinutes"],
      anyone,
    ),
    ...each(["osrmUrl", "geocoderUrl", "geocoderKind"], orNull(allow(ADMINS))),
    "*": allow(STAFF),
  },
  Merchant: open,
  // A merchant or an ordering system learns who is coming for its order, and nothing of that rider's other work.
  Rider: {
    ...each(["id", "name", "vehicle"], anyone),
    "*": allow(RIDER_READERS, ({ id, zoneId }: { id: string; zoneId: string }) => ({ zoneId, riderId: id })),
  },
  Order: {
    ...each(PERSONAL_FIELD_NAMES, customerDetail),
    assignments: orNull(allow(STAFF, itself)),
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
        "RiderNotice",
        "DeliveryQuote",
        "BookedHour",
        "OpeningSpan",
        "ReturningCustomer",
        "Shift",
        "ReadyEstimate",
      ],
      ...[
        "Kitchen",
        "OwnDriver",
        "TimeSpent",
        "BoardUpdate",
        "ShiftFigures",
        "Alert",
        "Offer",
        "Preview",
        "OrderEffect",
        "Tracking",
      ],
    ],
    open,
  ),
};

const pushReceivers = allow([...DISPATCHERS, "MERCHANT", "RIDER"]);

/** Trackers, breaks, undo, proof of delivery, pushes and texts. */
const deviceRules: Rules = {
  Query: {
    proofImage: allow(CUSTOMER_READERS, customerArgument),
    pushPublicKey: pushReceivers,
    smsAccount: allow(ADMINS, zoneArgument()),
  },
  Mutation: {
    createTrackerLink: riderOrDispatchers,
    revokeTrackerLink: riderOrDispatchers,
    confirmPresence: riderOrDispatchers,
    takeBreak: riderOrDispatchers,
    endBreak: riderOrDispatchers,
    undoRiderReport: riderOrDispatchers,
    subscribeToPush: pushReceivers,
    unsubscribeFromPush: pushReceivers,
    setSmsAccount: allow(ADMINS, zoneArgument()),
  },
  Order: { trackingUrl: customerDetail, internationalPhone: customerDetail },
  TrackerLink: { "*": anyone },
  SmsAccount: { "*": anyone },
};

const orderTakers = allow([...DISPATCHERS, "MERCHANT", "ORDERING"], zoneArgument());

const mapRules: Rules = {
  Query: {
    map: allow(SIGNED_IN),
    findAddress: orderTakers,
  },
  Mutation: { forgetPin: orderTakers },
  Zone: { findsAddresses: anyone, travelSource: anyone },
  MapInfo: { "*": anyone },
  Bounds: { "*": anyone },
  AddressMatch: { "*": anyone },
};

export const LIVE_RULES = [dispatchRules, deviceRules, mapRules];
