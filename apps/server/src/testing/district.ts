import type { TestServer } from "./index.js";

/** A place this many kilometres north and east of the middle of the district. */
export const km = (north: number, east = 0) => ({ lat: 45 + north / 111.2, lon: 9 + east / 78.6 });

export const minutesBetween = (from: string | Date, to: string | Date) =>
  (+new Date(to) - +new Date(from)) / 60_000;

const ORDER = `id number state kitchenState riderId pinned eta riderEta dueAt lateMinutes unassignedReason trackingToken
  readyAt pickedUpAt deliveredAt quotedReadyAt canUndoKitchenReport readyEstimate { low median high } events { type at actorRole }`;
const RIDER = `id status onDuty stale routeVersion routeLocked shiftEndsAt at { lat lon } leg { kind orderIds arrived arriveAt }
  route { orderId kind leaveAt arriveAt doneAt }`;

/** GraphQL's spelling of a value. A string in capitals is taken for an enum. */
function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join()}]`;
  if (typeof value === "string" && /^([A-Z_]{4,}|PIN|TIP)$/.test(value)) return value;
  return value?.constructor === Object ? `{${argumentList(value as object)}}` : JSON.stringify(value);
}

const argumentList = (values: object) =>
  Object.entries(values)
    .map(([name, value]) => `${name}: ${literal(value)}`)
    .join();

export const mutation = (field: string, values: object, fields = "__typename") =>
  `mutation { result: ${field}(${argumentList(values)}) ${fields && `{ ${fields} }`} }`;
export const query = (field: string, values: object, fields: string) =>
  `{ result: ${field}(${argumentList(values)}) { ${fields} } }`;
export const subscription = (field: string, values: object, fields: string) =>
  `subscription ${query(field, values, fields)}`;

/** A new zone with one merchant in its middle, run through the API. Riders ride 300 m a minute in straight lines. */
export async function openDistrict(server: TestServer, settings: object = {}, zone: object = {}) {
  const { admin, clock } = server;
  /** Sends a mutation, and does not wait for the stage that it may ask for. */
  const send = async (field: string, values: object, fields?: string) =>
    (await admin.ask(mutation(field, values, fields))).result;
  const read = async (field: string, values: object, fields: string) =>
    (await admin.ask(query(field, values, fields))).result;
  async function act(field: string, values: object, fields?: string) {
    const result = await send(field, values, fields);
    await server.settled();
    return result;
  }

  const usual = {
    periodMinutes: 120,
    debounceSeconds: 0,
    detourFactor: 1,
    moveIdleRiders: false,
    speeds: { ebike: 300 },
  };
  const area = [km(-9, -9), km(-9, 9), km(9, 9), km(9, -9)];
  const input = {
    name: "District",
    timeZone: "Europe/Rome",
    area,
    settings: { ...usual, ...settings },
    ...zone,
  };
  const zoneId: string = (await send("createZone", { input }, "id")).id;
  const addMerchant = async (at = km(0), name = "Noodle Bar"): Promise<string> =>
    (await send("createMerchant", { input: { zoneId, name, at } }, "id")).id;
  const merchantId = await addMerchant();
  const inMinutes = (minutes: number) => new Date(+clock.now() + minutes * 60_000);
  const place = async (input: object = {}): Promise<string> =>
    (await act("placeOrder", { input: { merchantId, to: km(1.5), ...input } }, "id")).id;
  let riders = 0;

  return {
    ...{ zoneId, merchantId, send, read, act, addMerchant, place, inMinutes },
    refusal: (field: string, values: object) => admin.refusal(mutation(field, values)),
    order: (id: string) => read("order", { id }, ORDER),
    rider: (id: string) => read("rider", { id }, RIDER),
    alerts: async () =>
      (await read("board", { zoneId }, "alerts { kind urgent message orderId riderId merchantId remedies }"))
        .alerts,
    stages: () =>
      server.db.stage.findMany({ where: { zoneId }, orderBy: { number: "asc" }, include: { record: true } }),

    async addRider(at = km(0), input: object = {}): Promise<string> {
      const { id } = await send(
        "createRider",
        { input: { zoneId, name: `Rider ${++riders}`, at, ...input } },
        "id",
      );
      await act("setOnDuty", { riderId: id, onDuty: true });
      return id;
    },

    async placeReady(input: object = {}) {
      const orderId = await place(input);
      await act("reportReady", { orderId });
      return orderId;
    },

    /** A ready order, in this rider's bag. */
    async placeCarried(riderId: string, input: object = {}) {
      const orderId = await place(input);
      await send("assignOrder", { orderId, riderId });
      await act("reportPickedUp", { riderId, orderIds: [orderId] });
      return orderId;
    },

    /** Moves the clock on, and lets whatever falls due happen. */
    async pass(minutes: number) {
      clock.advance(minutes);
      await server.settled();
    },
  };
}

export type District = Awaited<ReturnType<typeof openDistrict>>;

/** A new district, with a signed-in rider who has one order in the bag. */
export async function carrying(server: TestServer, settings: object = {}, input: object = {}) {
  const d = await openDistrict(server, settings);
  const riderId = await d.addRider();
  const orderId = await d.placeCarried(riderId, input);
  return { d, riderId, orderId, rider: await server.as("RIDER", { riderId }) };
}
