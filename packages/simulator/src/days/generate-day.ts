import { DEFAULT_SPEEDS, mixSeeds, Random, type Vehicle } from "#model";
import type { Day, DayOrder, DayRider } from "../day.js";
import { drawCustomer, layOutMerchants, onMap, scatter, type MerchantSite } from "./district.js";
import { drawPrepMinutes } from "./kitchens.js";
import { isScenarioName, ordersPerMinute, SCENARIOS, type Scenario } from "./scenarios.js";
import { BAG_CAPACITY, CITY_SERVICE, CITY_TRAVEL } from "./defaults.js";

const FLEET: Vehicle[] = ["ebike", "motorcycle", "bicycle", "ebike", "motorcycle", "ebike", "bicycle", "car"];
const LARGE_ORDER_SHARE = 0.08;

/**
 * An invented day, the same for the same arguments. The seed fixes the merchants and the riders;
 * each `dayNumber` brings that city other orders. Times are whole seconds.
 */
export function generateDay(name: string, seed: number, dayNumber = 0): Day {
  if (!isScenarioName(name)) {
    throw new Error(`There is no scenario "${name}". Choose from ${Object.keys(SCENARIOS).join(", ")}.`);
  }
  const scenario: Scenario = SCENARIOS[name];
  const city = new Random(seed);
  const sites = layOutMerchants(scenario, city);
  return {
    name,
    travel: { ...CITY_TRAVEL },
    service: { ...CITY_SERVICE },
    merchants: sites.map((site, index) => ({ id: `m${index + 1}`, name: site.name, at: onMap(site.at) })),
    riders: generateRiders(scenario, sites, city),
    orders: drawOrders(scenario, sites, new Random(mixSeeds(seed, dayNumber + 1))),
  };
}

function generateRiders(scenario: Scenario, sites: MerchantSite[], random: Random): DayRider[] {
  // Staggered, so that a whole group does not leave in one minute.
  const shifts = scenario.shiftGroups.flatMap((group) =>
    Array.from({ length: group.riders }, (_, place) => ({
      shiftStart: group.from - 10 * (place % 3),
      shiftEnd: group.to - 10 * (place % 4),
    })),
  );
  return shifts.map((shift, index) => {
    const vehicle = FLEET[index % FLEET.length]!;
    return {
      id: `r${index + 1}`,
      name: `Rider ${index + 1}`,
      at: onMap(scatter(random.pick(sites).at, scenario.radiusMeters / 8, random)),
      vehicle,
      metersPerMinute: DEFAULT_SPEEDS[vehicle],
      capacity: BAG_CAPACITY[vehicle],
      ...shift,
    };
  });
}

function drawOrders(scenario: Scenario, sites: MerchantSite[], random: Random): DayOrder[] {
  const orders: DayOrder[] = [];
  for (let second = scenario.opensAt * 60; second < scenario.closesAt * 60; second++) {
    const placedAt = second / 60;
    if (random.next() >= ordersPerMinute(scenario, placedAt) / 60) continue;
    const index = drawMerchant(sites, random);
    const { at, kitchen } = sites[index]!;
    const merchant = `m${index + 1}`;
    const load = orders.filter((order) => order.merchant === merchant && order.readyAt > placedAt).length;
    orders.push({
      id: `o${orders.length + 1}`,
      merchant,
      to: onMap(drawCustomer(at, scenario.radiusMeters, random)),
      size: random.next() < LARGE_ORDER_SHARE ? 2 : 1,
      placedAt,
      readyAt: (second + Math.round(drawPrepMinutes(kitchen, load, random) * 60)) / 60,
      quotedReadyAt: kitchen.quotedMinutes === undefined ? undefined : placedAt + kitchen.quotedMinutes,
    });
  }
  return orders;
}

function drawMerchant(sites: MerchantSite[], random: Random): number {
  let ticket = random.next() * sites.reduce((sum, site) => sum + site.popularity, 0);
  return Math.max(
    0,
    sites.findIndex((site) => (ticket -= site.popularity) < 0),
  );
}
