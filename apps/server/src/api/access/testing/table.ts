import { AREA, DOOR, KITCHEN } from "../../../testing/town.js";
import { RETURNING_PHONE } from "./past.js";
import type { CallerName, World } from "./world.js";

const ADMIN: CallerName[] = ["admin"];
const DISPATCHERS: CallerName[] = [...ADMIN, "dispatcher"];
const STAFF: CallerName[] = [...DISPATCHERS, "analyst"];
const STAFF_ANYWHERE: CallerName[] = [...STAFF, "wrongDispatcher", "wrongAnalyst"];
const KITCHEN_SIDE: CallerName[] = [...DISPATCHERS, "merchant", "ordering", "merchantOrdering"];
const KITCHEN_READERS: CallerName[] = [...KITCHEN_SIDE, "analyst"];
const RIDER_SIDE: CallerName[] = [...DISPATCHERS, "rider"];
const RIDER_READERS: CallerName[] = [...RIDER_SIDE, "analyst"];
const PUSH_RECEIVERS: CallerName[] = [
  ...RIDER_SIDE,
  "merchant",
  "wrongDispatcher",
  "wrongMerchant",
  "wrongRider",
];
const SHOP_OWNERS: CallerName[] = [...DISPATCHERS, "merchant"];
const ORDER_READERS: CallerName[] = [...KITCHEN_READERS, "rider"];
const IN_ZONE: CallerName[] = [...ORDER_READERS, "wrongMerchant", "wrongRider", "wrongMerchantOrdering"];
const SIGNED_IN: CallerName[] = [...IN_ZONE, "wrongDispatcher", "wrongAnalyst", "wrongOrdering"];
const EVERYONE: CallerName[] = [...SIGNED_IN, "nobody"];

/** Who may use the field on what is ours, and the arguments that `usualArguments` does not give. */
type Row = [allowed: CallerName[], args?: (world: World) => object];

const id = (key: keyof World) => (world: World) => ({ id: world[key] });
const input = (make: (world: World) => object) => (world: World) => ({ input: make(world) });
const NONE = () => ({ id: "none" });
const ACCESS = input(() => ({ name: "New", role: "ANALYST" }));
const NO_CHANGE = input(() => ({}));
const LOGIN = { token: "none", email: "new@example.com", password: "a long password" };

/** Values for required arguments, by name. */
export const usualArguments = (world: World) => ({
  ...world,
  ...LOGIN,
  token: world.trackingToken,
  personId: "none",
  apiKeyId: "none",
  orderIds: [world.orderId],
  stops: ["PICKUP", "DROPOFF"].map((kind) => ({ kind, orderId: world.orderId })),
  kind: "PICKUP",
  position: KITCHEN,
  minutes: 5,
  amount: 100,
  number: 1,
  from: "2026-03-10",
  to: "2026-03-10",
  readyAt: "2026-03-10T12:20:00Z",
  startsAt: "2026-03-11T08:00:00Z",
  endsAt: "2026-03-11T12:00:00Z",
});

export const TABLE: Record<"Query" | "Mutation" | "Subscription", Record<string, Row>> = {
  Query: {
    server: [EVERYONE],
    viewer: [EVERYONE],
    invitation: [EVERYONE, (world) => ({ token: world.invitationToken })],
    tracking: [EVERYONE],
    people: [[...DISPATCHERS, "wrongDispatcher", "merchant", "wrongMerchant"]],
    upcomingOrders: [[...KITCHEN_READERS, "wrongMerchant", "wrongMerchantOrdering"]],
    map: [SIGNED_IN],
    findAddress: [
      [...KITCHEN_SIDE, "wrongMerchant", "wrongMerchantOrdering"],
      () => ({ text: "45.44, 9.2" }),
    ],
    bookingLoad: [STAFF],
    quoteDelivery: [KITCHEN_SIDE, input(({ merchantId }) => ({ merchantId, to: DOOR }))],
    returningCustomer: [KITCHEN_SIDE, () => ({ phone: RETURNING_PHONE })],
    previewAssignments: [DISPATCHERS],
    apiKeys: [ADMIN],
    backups: [ADMIN],
    webhooks: [ADMIN],
    webhookDeliveries: [ADMIN],
    zones: [SIGNED_IN],
    zone: [IN_ZONE, id("zoneId")],
    presets: [STAFF_ANYWHERE],
    algorithms: [STAFF_ANYWHERE],
    retentionDays: [STAFF_ANYWHERE],
    checkZoneSettings: [DISPATCHERS, () => ({ settings: { periodMinutes: -1 } })],
    board: [STAFF],
    events: [STAFF],
    merchants: [[...STAFF, "ordering", "merchantOrdering", "wrongMerchantOrdering"]],
    merchant: [KITCHEN_READERS, id("merchantId")],
    kitchen: [KITCHEN_READERS],
    riders: [STAFF],
    rider: [RIDER_READERS, id("riderId")],
    orders: [IN_ZONE],
    order: [ORDER_READERS, id("orderId")],
    offers: [STAFF],
    previewAssignment: [DISPATCHERS, (world) => ({ riderId: world.otherRiderId })],
    previewRoute: [DISPATCHERS],
    stages: [STAFF],
    stagesCsv: [STAFF],
    stage: [STAFF, id("stageId")],
    stageByNumber: [STAFF],
    stageSample: [STAFF, () => ({ from: "2026-03-10T00:00:00Z", to: "2026-03-11T00:00:00Z" })],
    whatIf: [STAFF, input(() => ({ algorithm: "SOONEST" }))],
    report: [STAFF],
    zoneLearning: [STAFF],
    proofImage: [[...KITCHEN_SIDE, "rider"]],
    pushPublicKey: [PUSH_RECEIVERS],
    smsAccount: [ADMIN],
    riderStatement: [RIDER_READERS],
    merchantStatement: [[...STAFF, "merchant"]],
    zoneMoney: [STAFF],
    shopPlatforms: [[...SHOP_OWNERS, "wrongDispatcher", "wrongMerchant"]],
    shopConnections: [SHOP_OWNERS],
    shopMessages: [SHOP_OWNERS],
    shopNames: [SHOP_OWNERS],
    ordersCsv: [STAFF],
    merchantRecord: [[...STAFF, "merchant"]],
  },
  Subscription: {
    board: [STAFF],
    stagesFinished: [STAFF],
    kitchen: [KITCHEN_READERS],
    rider: [RIDER_READERS, id("riderId")],
    order: [ORDER_READERS, id("orderId")],
    tracking: [EVERYONE],
  },
  Mutation: {
    setUp: [EVERYONE, input(() => ({ ...LOGIN, name: "New" }))],
    acceptInvitation: [EVERYONE, input(() => LOGIN)],
    signIn: [EVERYONE],
    signOut: [EVERYONE],
    stepIntoRole: [[], () => ({ role: "ADMIN" })],
    changePassword: [SIGNED_IN, () => ({ currentPassword: "none", newPassword: LOGIN.password })],
    invite: [ADMIN, ACCESS],
    renewInvitation: [ADMIN],
    updatePerson: [ADMIN, ACCESS],
    removePerson: [ADMIN],
    createApiKey: [ADMIN, ACCESS],
    revokeApiKey: [ADMIN],
    createWebhook: [ADMIN, input(({ zoneId }) => ({ zoneId, url: "not an address" }))],
    updateWebhook: [ADMIN, () => ({ id: "none", input: {} })],
    replaceWebhookSecret: [ADMIN, NONE],
    resendWebhookDelivery: [ADMIN, NONE],
    deleteWebhook: [ADMIN, NONE],
    eraseCustomer: [ADMIN, () => ({ phone: "555 0100" })],
    createZone: [ADMIN, input(() => ({ name: "New", timeZone: "UTC", area: AREA }))],
    updateZone: [DISPATCHERS, NO_CHANGE],
    setDispatchPaused: [DISPATCHERS, () => ({ paused: true })],
    setZoneMode: [DISPATCHERS, () => ({ mode: "OPEN" })],
    reoptimize: [DISPATCHERS],
    createMerchant: [DISPATCHERS, input(({ zoneId }) => ({ zoneId, name: "New", at: KITCHEN }))],
    updateMerchant: [DISPATCHERS, NO_CHANGE],
    setMerchantHours: [KITCHEN_SIDE, NO_CHANGE],
    createRider: [DISPATCHERS, input(({ zoneId }) => ({ zoneId, name: "Rider 3" }))],
    updateRider: [DISPATCHERS, NO_CHANGE],
    createShift: [DISPATCHERS],
    deleteShift: [DISPATCHERS],
    assignOrder: [DISPATCHERS],
    pinOrder: [DISPATCHERS],
    unpinOrder: [DISPATCHERS],
    setRoute: [DISPATCHERS],
    unlockRoute: [DISPATCHERS],
    handOverOrder: [DISPATCHERS],
    retryOrder: [DISPATCHERS],
    dismissOrder: [DISPATCHERS],
    setMerchantMode: [KITCHEN_SIDE, () => ({ mode: "OPEN" })],
    placeOrder: [KITCHEN_SIDE, input(({ merchantId }) => ({ merchantId, to: DOOR }))],
    reportPreparing: [KITCHEN_SIDE],
    reportReadyTime: [KITCHEN_SIDE],
    delayOrder: [KITCHEN_SIDE],
    reportAlmostReady: [KITCHEN_SIDE],
    reportReady: [KITCHEN_SIDE],
    undoKitchenReport: [KITCHEN_SIDE],
    setOnDuty: [RIDER_SIDE, () => ({ onDuty: true })],
    reportPosition: [RIDER_SIDE],
    reportArrived: [RIDER_SIDE],
    reportPickedUp: [RIDER_SIDE],
    reportDelivered: [RIDER_SIDE],
    reportFailed: [RIDER_SIDE],
    declineOrder: [RIDER_SIDE],
    dismissRiderNotice: [RIDER_SIDE],
    createTrackerLink: [RIDER_SIDE],
    revokeTrackerLink: [RIDER_SIDE],
    confirmPresence: [RIDER_SIDE],
    takeBreak: [RIDER_SIDE],
    endBreak: [RIDER_SIDE],
    undoRiderReport: [RIDER_SIDE, () => ({ report: "DELIVERED" })],
    subscribeToPush: [PUSH_RECEIVERS, input(() => ({ endpoint: "none", p256dh: "", auth: "" }))],
    unsubscribeFromPush: [PUSH_RECEIVERS, () => ({ endpoint: "none" })],
    setSmsAccount: [ADMIN],
    setMoneyRules: [DISPATCHERS, NO_CHANGE],
    setMerchantFeeRule: [DISPATCHERS],
    recordCashHandIn: [DISPATCHERS],
    correctPay: [DISPATCHERS],
    correctFees: [DISPATCHERS],
    postOrderDifferences: [DISPATCHERS],
    correctOrderMoney: [DISPATCHERS, () => ({ kind: "TIP" })],
    createShopConnection: [
      SHOP_OWNERS,
      input(({ merchantId }) => ({ merchantId, kind: "SHOPIFY", secret: "" })),
    ],
    linkShop: [SHOP_OWNERS, input(({ merchantId }) => ({ merchantId, shopUrl: "" }))],
    setShopName: [SHOP_OWNERS, () => ({ kind: "FEE", name: "Packaging" })],
    setShopEmailsLink: [SHOP_OWNERS, () => ({ emailsLink: false })],
    setShopSecret: [SHOP_OWNERS, () => ({ secret: "" })],
    retryShopMessages: [SHOP_OWNERS],
    deleteShopConnection: [SHOP_OWNERS],
    updateOrder: [KITCHEN_SIDE, NO_CHANGE],
    forgetPin: [
      [...KITCHEN_SIDE, "wrongMerchant", "wrongMerchantOrdering"],
      () => ({ address: "1 Mill Lane" }),
    ],
    assignOrders: [DISPATCHERS],
    cancelOrder: [KITCHEN_SIDE],
    // Last, since it ends the key of the caller `rider`.
    signOutRider: [DISPATCHERS],
  },
};
