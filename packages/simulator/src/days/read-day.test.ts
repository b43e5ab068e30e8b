import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DEFAULT_SPEEDS } from "#model";
import { describe, expect, it, onTestFinished } from "vitest";
import { readDay } from "./index.js";

const GRUBHUB = {
  "instance_parameters.txt":
    "meters_per_minute\tpickup service minutes\tdropoff service minutes\ttarget click-to-door\tmaximum click-to-door\n" +
    "300\t4\t2\t35\t80\n",
  "restaurants.txt": "restaurant\tx\ty\nr7\t100\t200\n",
  "couriers.txt": "courier\tx\ty\ton_time\toff_time\nc3\t0\t50\t10\t130\n",
  "orders.txt": "order\tx\ty\tplacement_time\trestaurant\tready_time\no9\t900\t800\t20\tr7\t31\n",
};

const RAPPI = {
  "orders.csv": `order_id,pick_up_lat,pick_up_lng,drop_off_lat,drop_off_lng,placement_time,preparation_time,ready_time,expected_drop_off_time
11,6.2501,-75.5701,6.26,-75.58,12:00:30,12:01:00,12:15:00,12:30:30
12,6.2502,-75.5701,6.24,-75.56,13:00:00,13:01:00,13:10:00,13:30:00
13,6.2501,-75.5701,6.27,-75.57,23:50:00,23:51:00,00:05:00,00:20:00
`,
  "couriers.csv": `courier_id,vehicle,on_lat,on_lng,on_time,off_time
1,bicycle,6.25,-75.57,11:00:00,14:00:00
2,motorcycle,6.26,-75.58,22:00:00,01:00:00
3,walking,6.26,-75.58,15:00:00,15:00:00
`,
};

async function folderWith(files) {
  const dir = await mkdtemp(join(tmpdir(), "tiffin-day-"));
  onTestFinished(() => rm(dir, { recursive: true }));
  for (const [name, text] of Object.entries(files)) await writeFile(join(dir, name), text);
  return dir;
}

const changed = (files, name, from, to) => ({ ...files, [name]: files[name].replace(from, to) });

describe("readDay", () => {
  it("reads a Grubhub day with its own speed, service times and deadlines", async () => {
    expect(await readDay(await folderWith(GRUBHUB))).toMatchObject({
      travel: { metersPerMinute: 300, wholeMinutes: true },
      service: { pickupMinutes: 4, dropoffMinutes: 2 },
      merchants: [{ id: "r7", at: { x: 100, y: 200 } }],
      riders: [{ id: "c3", at: { x: 0, y: 50 }, shiftStart: 10, shiftEnd: 130, capacity: 10_000 }],
      orders: [
        {
          id: "o9",
          merchant: "r7",
          to: { x: 900, y: 800 },
          placedAt: 20,
          readyAt: 31,
          dueAt: 55,
          refuseAt: 100,
        },
      ],
    });
  });

  it("reads a Rappi day, with a merchant for each pickup point and times that cross midnight", async () => {
    const day = await readDay(await folderWith(RAPPI));
    expect(day.merchants.map(({ at }) => at.lat)).toEqual([6.2501, 6.2502]);
    expect(day.orders).toMatchObject([
      {
        id: "11",
        merchant: "m1",
        to: { lat: 6.26, lon: -75.58 },
        placedAt: 720.5,
        readyAt: 735,
        dueAt: 750.5,
      },
      { id: "12", merchant: "m2" },
      { id: "13", merchant: "m1", placedAt: 1430, readyAt: 1445, dueAt: 1460 },
    ]);
    expect(day.riders).toMatchObject([
      {
        id: "1",
        vehicle: "bicycle",
        metersPerMinute: DEFAULT_SPEEDS.bicycle,
        shiftStart: 660,
        shiftEnd: 840,
      },
      { id: "2", vehicle: "motorcycle", shiftStart: 1320, shiftEnd: 1500 },
      { id: "3", vehicle: "walking", shiftStart: 900, shiftEnd: 900 },
    ]);
  });

  it.each([
    [{ "notes.txt": "" }, /holds no day.*orders\.txt.*couriers\.csv/],
    [{ "orders.csv": RAPPI["orders.csv"] }, /Rappi day, but lacks couriers\.csv/],
    [changed(GRUBHUB, "orders.txt", "r7", "r8"), /orders\.txt: .*"o9".*"r8"/],
    [changed(GRUBHUB, "orders.txt", "900", "far"), /orders\.txt: .*far/],
    [changed(GRUBHUB, "orders.txt", "\t31", "\t3"), /"o9" is ready before it is placed/],
    [changed(GRUBHUB, "couriers.txt", "130", "5"), /couriers\.txt: .*ends before it starts/],
    [changed(GRUBHUB, "restaurants.txt", /$/, "r7\t1\t2\n"), /"r7" is listed twice/],
    [changed(GRUBHUB, "instance_parameters.txt", "300", "0"), /meters_per_minute must be above 0/],
    [changed(RAPPI, "orders.csv", "13:00:00", "soon"), /orders\.csv: Row 3: .*soon/],
    [changed(RAPPI, "orders.csv", "13:10:00", ""), /Row 3 has no ready_time/],
  ])("says what is wrong with a bad day (%#)", async (files, message) => {
    await expect(readDay(await folderWith(files))).rejects.toThrow(message);
  });

  it("says so when given a file, or nothing that exists", async () => {
    const dir = await folderWith(RAPPI);
    await expect(readDay(join(dir, "orders.csv"))).rejects.toThrow("Give the folder");
    await expect(readDay(join(dir, "tuesday"))).rejects.toThrow("There is no folder");
  });
});
