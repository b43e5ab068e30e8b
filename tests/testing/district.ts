import type { Locator, Page } from "playwright-core";
import type { TestServer } from "../../apps/server/src/testing/index.js";
import { DESKTOP, openPage, PHONE, TABLET, type PageOptions } from "./browser.js";
import { textOf } from "./checks.js";

export const KITCHEN = { lat: 4.81, lon: -75.69 };
export const DOOR = { lat: 4.82, lon: -75.7 };
export const HOSTILE = `<img src=x onerror="throw 1"><b>&amp;</b>`;

const TIME_ZONE = "America/Bogota";
const AREA = [
  { lat: 4.78, lon: -75.72 },
  { lat: 4.78, lon: -75.66 },
  { lat: 4.84, lon: -75.66 },
  { lat: 4.84, lon: -75.72 },
];

/** A time as the district's screens show it. */
export const onTheClock = (time: string | Date) =>
  new Date(time).toLocaleTimeString("en-GB", { timeZone: TIME_ZONE, hour: "2-digit", minute: "2-digit" });

export const press = (within: Page | Locator, name: string | RegExp) =>
  within.getByRole("button", { name, exact: true }).click();

/**
 * Opens a screen, lets it store itself, and cuts its signal once it shows `text`. The page's clock stands still until
 * `setDeviceClock`, and is `slowMinutes` behind. `after` counts minutes from the server's time.
 */
export async function loseSignal(t: TestServer, open: () => Promise<Page>, text: string, slowMinutes = 0) {
  const start = t.clock.now().getTime();
  const after = (minutes: number) => new Date(start + minutes * 60_000);
  t.clock.speed = 1;
  const page = await open();
  await page.evaluate("navigator.serviceWorker.ready.then(() => true)");
  const setDeviceClock = (minutes: number) => page.clock.setFixedTime(after(minutes - slowMinutes));
  await setDeviceClock(0);
  await page.reload();
  await textOf(page.getByRole("main")).toContain(text);
  await page.context().setOffline(true);
  return { page, after, setDeviceClock };
}

/**
 * A new zone with one merchant and one rider on duty at its door, made through the API. Given a `locale`, its people's
 * browsers have it, and the zone is in that locale's country.
 */
export async function openDistrict(
  t: TestServer,
  { merchant = "Noodle Bar", rider = "Rider 12", locale: ownLocale = "", timeZone = TIME_ZONE } = {},
) {
  const locale = ownLocale || "en-IE";
  const country = ownLocale && new Intl.Locale(ownLocale).region;
  async function create(type: string, input: object): Promise<string> {
    const data = await t.admin.ask(
      `mutation ($input: Create${type}Input!) { made: create${type}(input: $input) { id } }`,
      { input },
    );
    return data.made.id;
  }
  const zoneId = await create("Zone", {
    name: "Centre",
    timeZone,
    area: AREA,
    settings: { solveSeconds: 0.05, moveIdleRiders: false, staleMinutes: 0, country },
  });
  const merchantId = await create("Merchant", {
    zoneId,
    name: merchant,
    address: "Calle 19 #7-20",
    at: KITCHEN,
  });
  const riderId = await create("Rider", { zoneId, name: rider, vehicle: "EBIKE", capacity: 4 });
  await t.admin.ask(
    `mutation ($riderId: ID!, $at: PointInput) { setOnDuty(riderId: $riderId, onDuty: true, position: $at) { id } }`,
    { riderId, at: KITCHEN },
  );

  // No browser is in the district's time zone.
  const timezoneId = "Asia/Tokyo";
  const screen = async (path: string, device: object, role, access) =>
    openPage(t.url + path, { ...device, locale, timezoneId, token: (await t.as(role, access)).token });

  /** Lets a stage that an event has asked for run. It is too short a time for a period to end. */
  async function settle() {
    t.clock.advance(0.1);
    await t.settled();
  }

  return {
    zoneId,
    merchantId,
    riderId,
    settle,
    /** Places an order that is quoted for `readyIn` minutes on, and has it planned. */
    async place({ readyIn = 10, ...more } = {}) {
      const quotedReadyAt = new Date(t.clock.now().getTime() + readyIn * 60_000).toISOString();
      const input = {
        merchantId,
        to: DOOR,
        address: "Carrera 8 #23-41",
        items: "2 × Ramen",
        quotedReadyAt,
        ...more,
      };
      const { placeOrder } = await t.admin.ask(
        `mutation ($input: PlaceOrderInput!) { placeOrder(input: $input) { id number trackingToken } }`,
        { input },
      );
      await settle();
      return placeOrder;
    },
    order: async (id: string, fields: string) =>
      (await t.admin.ask(`query ($id: ID!) { order(id: $id) { ${fields} } }`, { id })).order,
    merchant: async (fields: string) =>
      (await t.admin.ask(`query ($id: ID!) { merchant(id: $id) { ${fields} } }`, { id: merchantId }))
        .merchant,
    tablet: () => screen("/merchant", TABLET, "MERCHANT", { merchantId }),
    /** With null for a position, it is a phone that will not give one. */
    phone: (position: typeof KITCHEN | null = KITCHEN) =>
      screen(
        "/rider",
        {
          ...PHONE,
          permissions: position ? ["geolocation"] : [],
          geolocation: position ? { latitude: position.lat, longitude: position.lon } : undefined,
        },
        "RIDER",
        { riderId },
      ),
    desk: (path: string, role = "DISPATCHER", options: PageOptions = {}) =>
      screen(`${path}${path.includes("?") ? "&" : "?"}zone=${zoneId}`, { ...DESKTOP, ...options }, role, {}),
    tracking: (token: string, options: PageOptions = {}) =>
      openPage(`${t.url}/track?token=${token}`, { ...PHONE, locale, timezoneId, ...options }),
  };
}
