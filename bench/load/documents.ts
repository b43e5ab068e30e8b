import { readFileSync } from "node:fs";

const FEATURES = new URL("../../../apps/console/src/features/", import.meta.url);

/** Reads operations from the console's source, so that the load asks for exactly what the screens do. */
function operationsIn(file: string): (name: string) => string {
  const source = readFileSync(new URL(file, FEATURES), "utf8");
  return (name) => {
    const text = new RegExp(`\`\\s*((?:subscription|mutation) ${name}\\([^\`]+)\``).exec(source)?.[1];
    if (!text) throw new Error(`The console's ${file} has no operation called ${name}.`);
    return text;
  };
}

const rider = operationsIn("rider/documents.ts");
const merchant = operationsIn("merchant/documents.ts");

export const FEEDS = {
  rider: rider("RiderRoute"),
  kitchen: merchant("Kitchen"),
  board: operationsIn("board/subscription.ts")("Board"),
};

export const MUTATIONS = {
  reportPosition: rider("ReportPosition"),
  placeOrder:
    "mutation PlaceOrder($input: PlaceOrderInput!, $requestId: String) { placeOrder(input: $input, requestId: $requestId) { id } }",
  reportPreparing: merchant("ReportPreparing"),
  delayOrder: merchant("DelayOrder"),
  reportReady: merchant("ReportReady"),
  reportArrived: rider("ReportArrived"),
  reportPickedUp: rider("ReportPickedUp"),
  reportDelivered: rider("ReportDelivered"),
};

export type Mutation = keyof typeof MUTATIONS;

/** The part of a rider's feed that the load reads. */
export interface Stop {
  kind: "PICKUP" | "DROPOFF";
  doneAt: string;
  at: { lat: number; lon: number };
  order: {
    id: string;
    kitchenState: string;
    readyEstimate: { median: string } | null;
    merchant: { id: string };
  };
}
