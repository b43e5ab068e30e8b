export const FILE_KINDS = ["orders", "merchants", "riders"] as const;
export type FileKind = (typeof FILE_KINDS)[number];

/** One part of a name: any of some concepts from the vocabulary. */
export interface Slot {
  concepts: string[];
  optional: boolean;
}

export interface FieldSpec {
  label: string;
  /** The names that it goes by, likeliest first. A name's parts may come in any order. */
  names: Slot[][];
  /** Whether a wrong choice between two fitting columns would do little harm. */
  minor?: boolean;
  /** Whether lists of merchants or riders have such a column too, so that it says nothing of the file's kind. */
  inAnyKind?: boolean;
}

/** In a name, `a|b` is either, and `a?` may be left out. */
const slotsOf = (name: string): Slot[] =>
  name
    .split(" ")
    .map((slot) => ({ optional: slot.endsWith("?"), concepts: slot.replace("?", "").split("|") }));
const field = (label: string, ...names: string[]): FieldSpec => ({ label, names: names.map(slotsOf) });
const minor = (label: string, ...names: string[]): FieldSpec => ({ ...field(label, ...names), minor: true });
const inAnyKind = (spec: FieldSpec): FieldSpec => ({ ...spec, inAnyKind: true });
const money = (label: string, ...names: string[]) =>
  inAnyKind(minor(label, ...names.map((name) => `${name} minorUnits?`)));

/** Where a date and a time have a column each, the time's is the one. */
const moment = (name: string) => [`${name} time|utc|seconds?`, `${name} time|date|utc|seconds?`];

const PICKUP = "merchant|pickup|start";
const DROPOFF = "customer|dropoff|delivery|end";
const PREP = "prep expected|merchant|order? time|duration|hours|minutes|seconds?";
const BAG_LIMIT = field("Most minutes in the bag", "bagLimit time|duration? minutes?");
// Not "Tags" alone, which in a web shop's export are its own labels.
const NEEDS = field("Tags that the rider needs", "needs rider|order? tags?", "rider tags");

/** The keys are the names that `--column` and the API take, and are themselves recognised as column names. */
export const FIELDS = {
  orders: {
    order_id: field("Order id", "order id", "id", "order", "delivery id", "sale id"),
    merchant_id: field("Merchant id", "merchant id"),
    merchant: field("Merchant", "merchant name", "merchant", "pickup name", "point name", "brand name?"),
    pickup_lat: field("Pickup latitude", `${PICKUP} lat point|address?`),
    pickup_lon: field("Pickup longitude", `${PICKUP} lon point|address?`),
    pickup: field("Pickup, both coordinates", `${PICKUP} lat lon point?`, `${PICKUP} point`, "pickup"),
    dropoff_lat: field("Drop-off latitude", `${DROPOFF} lat point|address|order?`, "lat"),
    dropoff_lon: field("Drop-off longitude", `${DROPOFF} lon point|address|order?`, "lon"),
    dropoff: field(
      "Drop-off, both coordinates",
      `${DROPOFF} lat lon point?`,
      `${DROPOFF} point`,
      "dropoff",
      "delivery",
      `${DROPOFF} map`,
    ),
    placed_at: field(
      "Placed at",
      "placed order? time|utc|seconds date|start|customer?",
      "order time date|utc|seconds?",
      "placed order|start|date?",
      "time date|utc?",
      "sale time date|utc?",
      "opened time|order?",
    ),
    date: field("Date, if apart from the time", "order|placed date start|utc?", "date utc?", "sale date"),
    am_pm: field("AM or PM, if apart from the time", "halfDay"),
    timezone: field("Time zone, if apart from the time", "zone utc|order|merchant|name?"),
    ready_at: field(
      "Ready at",
      ...moment("ready order|pickup|actual?"),
      ...moment("ready expected order|pickup?"),
    ),
    prep_minutes: field(
      "Prep time",
      PREP,
      "prep minutes|time dropoff",
      "merchant time minutes",
      "ready minutes|duration",
    ),
    due_at: field(
      "Promised for",
      ...moment("due order|delivery|dropoff? minutes?"),
      ...moment("expected delivery|dropoff|delivered minutes?"),
      ...moment("window end|dropoff delivery|due?"),
    ),
    deliver_from: field(
      "Deliver from",
      ...moment("notBefore delivery?"),
      ...moment("window start|pickup delivery|due?"),
    ),
    delivery_window: field("Delivery window, start and end", "window delivery|due|expected? time?"),
    due_date: field(
      "Promised date, if apart from the time",
      "due order|delivery|dropoff? date",
      "expected delivery|dropoff date",
    ),
    size: field("Size", "size order|capacity?"),
    max_bag_minutes: BAG_LIMIT,
    needs: NEEDS,
    customer_name: minor("Customer", "customer name", "customer"),
    customer_phone: minor("Customer's phone", "customer phone id?", "phone id?"),
    address: minor(
      "Address",
      "dropoff|delivery|end address customer|dropoff|point?",
      "customer address",
      "address order?",
      "delivery dropoff",
    ),
    house_number: inAnyKind(minor("House number, if apart from the address", `houseNumber ${DROPOFF}?`)),
    pickup_address: inAnyKind(
      minor("Pickup address", "pickup|start address merchant|point?", "merchant address"),
    ),
    items: minor("Items", "items order|name?"),
    notes: minor("Notes", "note order|customer|delivery?"),
    status: minor("Status", "status order?", "status delivery"),
    picked_up_at: minor("Picked up at", ...moment("picked order?"), ...moment("actual pickup")),
    delivered_at: minor(
      "Delivered at",
      ...moment("delivered order|actual?"),
      ...moment("actual delivery|dropoff"),
    ),
    cash_to_collect: money(
      "Cash to collect",
      "collect cash|amount|total|delivery?",
      "cash amount|total|due?",
      "cash picked amount?",
    ),
    total: money(
      "Total, collected if paid in cash",
      "grand total|amount order|amount?",
      "total order amount|price?",
      "total",
      "total amount|price|due|payment|customer|sale",
      "order|sale amount|price",
      "amount due|payment|price?",
    ),
    payment_method: inAnyKind(minor("Payment method", "payment method order|name?", "payment order?")),
    tip: money("Tip", "tip rider|delivery amount|total?", "tip amount|total|order|customer?"),
    currency: inAnyKind(minor("Currency", "currency order|id?")),
  },
  merchants: {
    merchant_id: field("Merchant id", "merchant id", "id"),
    name: field("Name", "merchant name", "name", "merchant"),
    lat: field("Latitude", "lat merchant|pickup|point|address?"),
    lon: field("Longitude", "lon merchant|pickup|point|address?"),
    location: field(
      "Both coordinates",
      "lat lon merchant|pickup|point?",
      "point merchant|pickup?",
      "map merchant|point?",
    ),
    address: minor("Address", "address merchant|pickup?"),
    phone: minor("Phone", "phone merchant|id?"),
    max_bag_minutes: BAG_LIMIT,
    needs: NEEDS,
  },
  riders: {
    rider_id: field("Rider id", "rider id", "id"),
    name: field("Name", "rider name", "name", "rider"),
    last_name: field("Last name, if apart", "surname rider?"),
    vehicle: field("Vehicle", "vehicle rider?"),
    capacity: field("Bag capacity", "capacity size|rider?"),
    lat: field("Start latitude", "lat rider|start|point?"),
    lon: field("Start longitude", "lon rider|start|point?"),
    location: field("Start, both coordinates", "lat lon rider|start|point?", "point rider|start?"),
    shift_start: field("Shift start", ...moment("start|pickup shift?")),
    shift_end: field("Shift end", ...moment("end|dropoff shift?")),
    date: field("Date, if apart from the time", "date shift|start?"),
    shift: field("Shift, start and end", "shift time|hours?"),
    phone: minor("Phone", "phone rider|id?"),
    tags: field("Tags", "tags rider?"),
  },
} satisfies Record<FileKind, Record<string, FieldSpec>>;

export type FieldOf<Kind extends FileKind> = keyof (typeof FIELDS)[Kind] & string;
