import type { GeoPoint } from "#model";
import { operation } from "./api.js";

// All that the simulated city asks of the server. An ordering system or a rider's app could send the same.

interface Created {
  id: string;
}

export const STEP_INTO_ROLE = operation<{ token: string }>(`
  mutation StepIntoRole($role: Role!, $merchantId: ID, $riderId: ID) {
    stepIntoRole(role: $role, merchantId: $merchantId, riderId: $riderId) { token }
  }`);

export const CREATE_ZONE = operation<Created>(`
  mutation CreateZone($input: CreateZoneInput!) { createZone(input: $input) { id } }`);

export const SET_MONEY_RULES = operation(`
  mutation SetMoneyRules($zoneId: ID!, $input: MoneyRulesInput!) { setMoneyRules(zoneId: $zoneId, input: $input) { id } }`);

export const CREATE_MERCHANT = operation<Created>(`
  mutation CreateMerchant($input: CreateMerchantInput!) { createMerchant(input: $input) { id } }`);

export const CREATE_RIDER = operation<Created>(`
  mutation CreateRider($input: CreateRiderInput!) { createRider(input: $input) { id } }`);

export const PLACE_ORDER = operation<Created>(`
  mutation PlaceOrder($input: PlaceOrderInput!) { placeOrder(input: $input) { id } }`);

export const QUOTE_DELIVERY = operation<{ eta: string | null }>(`
  query QuoteDelivery($input: QuoteDeliveryInput!) { quoteDelivery(input: $input) { eta } }`);

export const UPDATE_ORDER = operation(`
  mutation UpdateOrder($orderId: ID!, $input: UpdateOrderInput!) { updateOrder(orderId: $orderId, input: $input) { id } }`);

export const COOKING_TIME = operation<Pick<TicketView, "kitchenState"> & { startCookingAt: string | null }>(`
  query CookingTime($orderId: ID!) { order(id: $orderId) { kitchenState startCookingAt } }`);

export const CANCEL_ORDER = operation(`
  mutation CancelOrder($orderId: ID!, $reason: String) { cancelOrder(orderId: $orderId, reason: $reason) { id } }`);

export const DISMISS_ORDER = operation(`
  mutation DismissOrder($orderId: ID!) { dismissOrder(orderId: $orderId) { id } }`);

export interface TicketView {
  id: string;
  externalId: string | null;
  kitchenState: "RECEIVED" | "PREPARING" | "READY";
  delayMinutes: number;
  readyEstimate: { median: string } | null;
}

export const FOLLOW_KITCHEN = operation<{ orders: TicketView[] }>(`
  subscription Kitchen($merchantId: ID!) {
    kitchen(merchantId: $merchantId) { orders { id externalId kitchenState delayMinutes readyEstimate { median } } }
  }`);

export const REPORT_PREPARING = operation(`
  mutation ReportPreparing($orderId: ID!, $at: DateTime) { reportPreparing(orderId: $orderId, at: $at) { id } }`);

export const DELAY_ORDER = operation(`
  mutation DelayOrder($orderId: ID!, $minutes: Int!) { delayOrder(orderId: $orderId, minutes: $minutes) { id } }`);

export const REPORT_READY = operation(`
  mutation ReportReady($orderId: ID!, $at: DateTime) { reportReady(orderId: $orderId, at: $at) { id } }`);

export interface StopView {
  orderId: string;
  kind: "PICKUP" | "DROPOFF";
  at: GeoPoint;
  order: { merchantId: string; placedAt: string; readyAt: string | null; deliverFrom: string | null };
}

export interface LegView {
  kind: "PICKUP" | "DROPOFF" | "MOVE";
  merchant: { id: string; at: GeoPoint } | null;
  orderIds: string[];
  leftAt: string;
  arriveAt: string;
  arrived: boolean;
}

export interface RouteView {
  id: string;
  onDuty: boolean;
  leg: LegView | null;
  routeLine: GeoPoint[] | null;
  route: StopView[];
}

const ROUTE = `{
  id onDuty
  leg { kind merchant { id at { lat lon } } orderIds leftAt arriveAt arrived }
  routeLine { lat lon }
  route { orderId kind at { lat lon } order { merchantId placedAt readyAt deliverFrom } }
}`;

export const FOLLOW_ROUTE = operation<RouteView>(`
  subscription Route($riderId: ID!) { rider(id: $riderId) ${ROUTE} }`);

export const ALL_ROUTES = operation<{ riders: RouteView[] }>(`
  query Routes($zoneId: ID!) { board(zoneId: $zoneId) { riders ${ROUTE} } }`);

export const SET_ON_DUTY = operation<RouteView>(`
  mutation SetOnDuty($riderId: ID!, $onDuty: Boolean!, $position: PointInput, $until: DateTime) {
    setOnDuty(riderId: $riderId, onDuty: $onDuty, position: $position, until: $until) ${ROUTE}
  }`);

export const REPORT_POSITION = operation(`
  mutation ReportPosition($riderId: ID!, $position: PointInput!) {
    reportPosition(riderId: $riderId, position: $position) { riderId }
  }`);

export const REPORT_ARRIVED = operation<RouteView>(`
  mutation ReportArrived($riderId: ID!, $orderId: ID!, $kind: StopKind!, $at: DateTime) {
    reportArrived(riderId: $riderId, orderId: $orderId, kind: $kind, at: $at) ${ROUTE}
  }`);

export const REPORT_PICKED_UP = operation<RouteView>(`
  mutation ReportPickedUp($riderId: ID!, $orderIds: [ID!]!, $at: DateTime) {
    reportPickedUp(riderId: $riderId, orderIds: $orderIds, at: $at) ${ROUTE}
  }`);

export const REPORT_DELIVERED = operation<RouteView>(`
  mutation ReportDelivered($riderId: ID!, $orderId: ID!, $at: DateTime) {
    reportDelivered(riderId: $riderId, orderId: $orderId, at: $at) ${ROUTE}
  }`);

export const REPORT_FAILED = operation<RouteView>(`
  mutation ReportFailed($riderId: ID!, $orderId: ID!, $reason: String!, $at: DateTime) {
    reportFailed(riderId: $riderId, orderId: $orderId, reason: $reason, at: $at) ${ROUTE}
  }`);

export interface OrderView {
  id: string;
  state: string;
  booked: boolean;
  refuseAt: string;
  closedAt: string | null;
}

export const ORDERS_IN = operation<{ nodes: OrderView[] }>(`
  query OrdersIn($zoneId: ID!, $states: [DeliveryState!], $first: Int!) {
    orders(zoneId: $zoneId, states: $states, first: $first) { nodes { id state booked refuseAt closedAt } }
  }`);

export interface Figures {
  placedCount: number;
  deliveredCount: number;
  lateCount: number;
  refusedCount: number;
  failedCount: number;
  cancelledCount: number;
  km: number;
  actual: { deliveryMinutes: number | null; kmPerOrder: number | null; waitMinutesPerOrder: number | null };
}

export const REPORT = operation<{ total: Figures }>(`
  query Report($zoneId: ID!, $from: String!, $to: String!) {
    report(zoneId: $zoneId, from: $from, to: $to) {
      total {
        placedCount deliveredCount lateCount refusedCount failedCount cancelledCount km
        actual { deliveryMinutes kmPerOrder waitMinutesPerOrder }
      }
    }
  }`);

export const STAGE_COUNT = operation<{ stageCount: number }>(`
  query StageCount($zoneId: ID!) { zone(id: $zoneId) { stageCount } }`);
