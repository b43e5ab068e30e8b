export const FILE_KINDS = ["orders", "merchants", "riders"] as const;
export type FileKind = (typeof FILE_KINDS)[number];

export interface FieldSpec {
  label: string;
  /**
   * The names that it goes by, likeliest first, as ideas from the vocabulary in any order.
   * `a|b` is either, and `a?` may be left out.
   */
  names: string[];
  /** Whether a wrong choice between two fitting columns would do little harm. */
  minor?: boolean;
}

const field = (label: string, ...names: string[]): FieldSpec => ({ label, names });
const minor = (label: string, ...names: string[]): FieldSpec => ({ label, names, minor: true });

const MOMENT = "time|date|utc|seconds?";
const PICKUP = "merchant|pickup|start";
const DROPOFF = "customer|dropoff|delivery|end";
const PREP = "prep expected|merchant|order? time|duration|hours|minutes|seconds?";

/** The keys are the names that `--column` and the API take, and are themselves recognised as column names. */
export const FIELDS = {
  orders: {
    order_id: field("Order id", "order id", "id", "order", "delivery id"),
    merchant_id: field("Merchant id", "merchant id"),
    merchant: field("Merchant", "merchant name", "merchant", "pickup name"),
    pickup_lat: field("Pickup latitude", `${PICKUP} lat point|address?`),
    pickup_lon: field("Pickup longitude", `${PICKUP} lon point|address?`),
    pickup: field("Pickup, both coordinates", `${PICKUP} lat lon point?`, `${PICKUP} point`, "pickup"),
    dropoff_lat: field("Drop-off latitude", `${DROPOFF} lat point|address?`, "lat"),
    dropoff_lon: field("Drop-off longitude", `${DROPOFF} lon point|address?`, "lon"),
    dropoff: field("Drop-off, both coordinates", `${DROPOFF} lat lon point?`, `${DROPOFF} point`, "dropoff"),
    placed_at: field(
      "Placed at",
      "placed order? time|utc|seconds date|start?",
      "order time date|utc|seconds?",
      "placed order|start|date?",
      "time date|utc?",
    ),
    date: field("Date, if apart from the time", "order|placed date start|utc?", "date utc?"),
    timezone: field("Time zone, if apart from the time", "zone utc|order|merchant|name?"),
    ready_at: field(
      "Ready at",
      `ready order|pickup|actual? ${MOMENT}`,
      `ready expected order|pickup? ${MOMENT}`,
    ),
    prep_minutes: field(
      "Prep time",
      PREP,
      "prep minutes dropoff",
      "merchant time minutes",
      "ready minutes|duration",
    ),
    due_at: field(
      "Promised for",
      `due order|delivery|dropoff? minutes? ${MOMENT}`,
      `expected delivery|dropoff|delivered minutes? ${MOMENT}`,
    ),
    size: field("Size", "size order|capacity?"),
    customer_name: minor("Customer", "customer name", "customer"),
    customer_phone: minor("Customer's phone", "customer phone id?", "phone id?"),
    address: minor("Address", `${DROPOFF} address`, "address"),
    items: minor("Items", "items order?"),
    notes: minor("Notes", "note order|customer|delivery?"),
    status: minor("Status", "status order?", "status delivery"),
    picked_up_at: minor("Picked up at", `picked order? ${MOMENT}`, `actual pickup ${MOMENT}`),
    delivered_at: minor(
      "Delivered at",
      `delivered order|actual? ${MOMENT}`,
      `actual delivery|dropoff ${MOMENT}`,
    ),
  },
  merchants: {
    merchant_id: field("Merchant id", "merchant id", "id"),
    name: field("Name", "merchant name", "name", "merchant"),
    lat: field("Latitude", "lat merchant|pickup|point|address?"),
    lon: field("Longitude", "lon merchant|pickup|point|address?"),
    location: field("Both coordinates", "lat lon merchant|pickup|point?", "point merchant|pickup?"),
    address: minor("Address", "address merchant|pickup?"),
    phone: minor("Phone", "phone merchant|id?"),
  },
  riders: {
    rider_id: field("Rider id", "rider id", "id"),
    name: field("Name", "rider name", "name", "rider"),
    vehicle: field("Vehicle", "vehicle rider?"),
    capacity: field("Bag capacity", "capacity size|rider?"),
    lat: field("Start latitude", "lat rider|start|point?"),
    lon: field("Start longitude", "lon rider|start|point?"),
    location: field("Start, both coordinates", "lat lon rider|start|point?", "point rider|start?"),
    shift_start: field("Shift start", `start|pickup shift? ${MOMENT}`),
    shift_end: field("Shift end", `end|dropoff shift? ${MOMENT}`),
    date: field("Date, if apart from the time", "date shift?"),
    phone: minor("Phone", "phone rider|id?"),
  },
} satisfies Record<FileKind, Record<string, FieldSpec>>;

export type FieldOf<Kind extends FileKind> = keyof (typeof FIELDS)[Kind] & string;
