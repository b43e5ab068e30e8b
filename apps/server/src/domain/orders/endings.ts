import type { OrderRow } from "../rows.js";

export const REOPENED = {
  closedAt: null,
  closeReason: null,
  lastStage: null,
  distanceCost: null,
  waitingCost: null,
  overtimeCost: null,
  deliveryCost: null,
} satisfies Partial<OrderRow>;

export const UNCOOKED = {
  riderId: null,
  kitchenState: "RECEIVED",
  quoteRevised: true,
  delayMinutes: 0,
  preparingAt: null,
  readyAt: null,
  riderArrivedAt: null,
  pickedUpAt: null,
} satisfies Partial<OrderRow>;
