import { Random } from "#model";
import type { TestServer } from "./index.js";

const CENTRE = { lat: 4.65, lon: -74.06 };
const AREA = [
  [-1, -1],
  [-1, 1],
  [1, 1],
  [1, -1],
].map(([north, east]) => ({ lat: CENTRE.lat + north! * 0.05, lon: CENTRE.lon + east! * 0.05 }));

export interface Named {
  id: string;
  name: string;
}

/** A zone in Bogotá that is worked through the API, and has a stage only when the test asks for one. */
export async function startShift(
  t: TestServer,
  { merchants: names = ["Noodle Bar", "Pizzeria"], riders: riderCount = 2, settings = {} } = {},
) {
  const random = new Random(7);
  const somewhere = () => ({
    lat: CENTRE.lat + random.between(-0.012, 0.012),
    lon: CENTRE.lon + random.between(-0.012, 0.012),
  });
  async function create(type: string, input: object): Promise<Named> {
    const { made } = await t.admin.ask(
      `mutation ($input: Create${type}Input!) { made: create${type}(input: $input) { id name } }`,
      { input },
    );
    return made;
  }
  const mutate = (call: string) => t.admin.ask(`mutation { ${call} { __typename } }`);

  const { id: zoneId } = await create("Zone", {
    name: "Centro",
    timeZone: "America/Bogota",
    area: AREA,
    settings: { periodMinutes: 120, stageOnEvents: false, ...settings },
  });
  const merchants: Named[] = [];
  for (const name of names) merchants.push(await create("Merchant", { zoneId, name, at: somewhere() }));
  const riders: Named[] = [];
  for (let number = 1; number <= riderCount; number++) {
    riders.push(
      await create("Rider", { zoneId, name: `Rider ${number}`, vehicle: "MOTORCYCLE", at: somewhere() }),
    );
    await mutate(`setOnDuty(riderId: "${riders.at(-1)!.id}", onDuty: true)`);
  }

  const riderOf = async (id: string) => (await t.db.order.findUniqueOrThrow({ where: { id } })).riderId;
  return {
    zoneId,
    merchants,
    riders,
    mutate,

    async place(merchant = 0, input = {}): Promise<string> {
      const { placeOrder } = await t.admin.ask(
        `mutation ($input: PlaceOrderInput!) { placeOrder(input: $input) { id } }`,
        {
          input: { merchantId: merchants[merchant]!.id, to: somewhere(), ...input },
        },
      );
      return placeOrder.id;
    },

    /** Runs a stage, and gives its id. */
    async stage(): Promise<string> {
      await mutate(`reoptimize(zoneId: "${zoneId}")`);
      await t.settled();
      return (await t.db.stage.findFirstOrThrow({ where: { zoneId }, orderBy: { number: "desc" } })).id;
    },

    async wait(minutes: number) {
      t.clock.advance(minutes);
      await t.settled();
    },

    ready: (orderId: string) => mutate(`reportReady(orderId: "${orderId}")`),
    arrive: async (orderId: string) =>
      mutate(`reportArrived(riderId: "${await riderOf(orderId)}", orderId: "${orderId}", kind: PICKUP)`),
    pickUp: async (orderId: string) =>
      mutate(`reportPickedUp(riderId: "${await riderOf(orderId)}", orderIds: ["${orderId}"])`),
    deliver: async (orderId: string) =>
      mutate(`reportDelivered(riderId: "${await riderOf(orderId)}", orderId: "${orderId}")`),
    cancel: (orderId: string, reason = "") =>
      mutate(`cancelOrder(orderId: "${orderId}", reason: ${JSON.stringify(reason)})`),
  };
}

export type Shift = Awaited<ReturnType<typeof startShift>>;
