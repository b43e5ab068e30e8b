import { expect, test } from "vitest";
import { initialSettings } from "../domain/zones/settings.js";
import { openDistrict } from "../testing/district.js";
import { useServer } from "../testing/server.js";
import { changeZone } from "./zones/change-zone.js";

const server = useServer();

test("a zone that was saved before a setting existed reads with its default, and can be updated", async () => {
  const { zoneId, act, read } = await openDistrict(server, { dueMinutes: 20 });
  await server.db
    .$executeRaw`UPDATE "Zone" SET settings = settings - 'staleMinutes' #- '{speeds,car}' WHERE id = ${zoneId}`;
  const fields = "settings { staleMinutes dueMinutes speeds { car } }";
  const settings = { staleMinutes: 5, dueMinutes: 20, speeds: { car: initialSettings().speeds.car } };
  expect(await read("zone", { id: zoneId }, fields)).toEqual({ settings });
  expect(await act("updateZone", { zoneId, input: { settings: { pickupMinutes: 3 } } }, fields)).toEqual({
    settings,
  });
});

test("an edit in place, which would not be stored, throws", async () => {
  const { zoneId, addRider, placeReady } = await openDistrict(server);
  const riderId = await addRider();
  await placeReady();
  const edit = (work) => changeZone(server.services, zoneId, { riders: [riderId] }, work);
  await expect(edit((draft) => draft.rider(riderId).route.pop())).rejects.toThrow(TypeError);
  await expect(edit((draft) => (draft.zone.settings.costs.perKm = 9))).rejects.toThrow(TypeError);
});
