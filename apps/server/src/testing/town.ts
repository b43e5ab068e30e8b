import type { TestClient } from "./client.js";

export const KITCHEN = { lat: 45.45, lon: 9.2 };
export const DOOR = { lat: 45.44, lon: 9.2 };
export const AREA = [
  { lat: 45.4, lon: 9.1 },
  { lat: 45.4, lon: 9.3 },
  { lat: 45.5, lon: 9.2 },
];

/** A zone with one merchant, made through the API. Its dispatch is paused, so that only the test moves orders. */
export async function openTown(admin: TestClient, name = "Centre") {
  async function make(field: string, type: string, input: object): Promise<string> {
    return (
      await admin.ask(`mutation ($input: ${type}!) { made: ${field}(input: $input) { id } }`, { input })
    ).made.id;
  }
  const settings = { solveSeconds: 0.05, staleMinutes: 0 };
  const zoneId = await make("createZone", "CreateZoneInput", { name, timeZone: "UTC", area: AREA, settings });
  await admin.ask(`mutation ($zoneId: ID!) { setDispatchPaused(zoneId: $zoneId, paused: true) { id } }`, {
    zoneId,
  });

  const addMerchant = (name: string) =>
    make("createMerchant", "CreateMerchantInput", { zoneId, name, at: KITCHEN });
  const merchantId = await addMerchant("Noodle Bar");
  return {
    zoneId,
    merchantId,
    addMerchant,
    async addRider(name: string) {
      const riderId = await make("createRider", "CreateRiderInput", {
        zoneId,
        name,
        vehicle: "EBIKE",
        capacity: 4,
      });
      const onDuty = `mutation ($riderId: ID!, $at: PointInput) { setOnDuty(riderId: $riderId, onDuty: true, position: $at) { id } }`;
      await admin.ask(onDuty, { riderId, at: KITCHEN });
      return riderId;
    },
    place: (input = {}) => make("placeOrder", "PlaceOrderInput", { merchantId, to: DOOR, ...input }),
  };
}
