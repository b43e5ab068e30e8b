import { expect, test } from "vitest";
import { mutation } from "../apps/server/src/testing/district.js";
import { useServer } from "../apps/server/src/testing/index.js";
import { describeInBrowser, openPage, PHONE, TABLET } from "./testing/browser.js";
import { expectAccessible, textOf } from "./testing/checks.js";
import { DOOR, KITCHEN, onTheClock, openDistrict, press } from "./testing/district.js";

const LONG_POLL = { timeout: 30_000 };
const MINUTE_MS = 60_000;

/** An instant on the district's clock, which is always five hours behind UTC, as a date and time input takes it. */
const asLocalInput = (time: number) => new Date(time - 300 * MINUTE_MS).toISOString().slice(0, 16);

describeInBrowser("orders that are phoned in, booked and changed", () => {
  const t = useServer();
  const newestOrder = async ({ zoneId }, fields: string) =>
    (
      await t.admin.ask(
        `query ($zoneId: ID!) { orders(zoneId: $zoneId, first: 1) { nodes { ${fields} } } }`,
        { zoneId },
      )
    ).orders.nodes[0];

  test("a merchant requests a delivery for a returning customer, and changes its address mid-ride", async () => {
    const district = await openDistrict(t);
    const first = await district.place({
      customerPhone: "+57 300 555 0100",
      customerName: "Ana",
      note: "Ring twice",
    });
    const [tablet, phone] = await Promise.all([district.tablet(), district.phone()]);
    const dialog = tablet.getByRole("dialog");
    await press(tablet, "Edit or cancel order 1");
    await press(dialog, "Cancel the order");
    await textOf(dialog).toContain("Cancel #1?");
    await press(dialog, "Cancel the order");
    await expect.poll(() => district.order(first.id, "state"), LONG_POLL).toEqual({ state: "CANCELLED" });
    await press(tablet, "Got it");

    await press(tablet, "New delivery");
    await dialog.getByLabel("Phone").fill("3005550100");
    await press(dialog, "10 min");
    await textOf(dialog).toMatch(/Filled in from their last order.*At the door about \d\d:\d\d/s);
    await expectAccessible(tablet);
    // Another number must not keep this customer's door.
    await dialog.getByLabel("Phone").fill("3005550199");
    expect(await dialog.getByRole("textbox", { name: "Deliver to" }).inputValue()).toBe("");
    await dialog.getByLabel("Phone").fill("300 555 0100");
    await textOf(dialog).toContain("Filled in");
    // Nor must another address, which does not keep the note either.
    await dialog.getByLabel("Address").fill("The Windmill");
    expect(await dialog.getByRole("textbox", { name: "Deliver to" }).inputValue()).toBe("");
    expect(await dialog.getByLabel("Note for the rider").inputValue()).toBe("");
    await dialog.getByLabel("Address").fill("Carrera 8 #23-41");
    await press(dialog, "Request a rider");
    await tablet.getByRole("article", { name: "Order 2" }).waitFor();
    const order = await newestOrder(district, "id customerName address note to { lat lon } quotedReadyAt");
    expect(order).toMatchObject({
      customerName: "Ana",
      address: "Carrera 8 #23-41",
      note: "Ring twice",
      to: DOOR,
    });
    expect((Date.parse(order.quotedReadyAt) - t.clock.now().getTime()) / MINUTE_MS).toBeCloseTo(10, 0);

    await t.admin.ask(mutation("updateOrder", { orderId: order.id, input: { items: "1 × Gyoza" } }));
    await textOf(tablet.getByRole("main")).toContain("#2 has changed. It is now: 1 × Gyoza");
    await district.settle();
    await press(phone, "Arrived");
    await press(phone, "Picked up");
    await press(tablet.getByRole("region", { name: "On the way" }), "Edit or cancel order 2");
    await dialog.getByLabel("Address").fill("Carrera 8 #23-41, green door");
    await press(dialog, "Keep that pin");
    await press(dialog, "Save changes");
    await textOf(phone.getByRole("main")).toContain("green door");
    await press(tablet.getByRole("region", { name: "On the way" }), "Edit or cancel order 2");
    await dialog.getByLabel("Address").fill("9 Hill Road");
    await textOf(dialog).toContain("the pin has not");
    await dialog.getByRole("textbox", { name: "Deliver to" }).fill("50, 9");
    await press(dialog, "Save changes");
    await textOf(dialog.getByRole("alert")).toContain("outside");
    await dialog.getByRole("textbox", { name: "Deliver to" }).fill("4.8, -75.68");
    await expectAccessible(tablet);
    await press(dialog, "Save changes");

    await textOf(phone.getByRole("main")).toMatch(
      /#2: the drop-off has moved.*#2: new address: 9 Hill Road/s,
    );
    await phone.reload();
    await textOf(phone.getByRole("main")).toContain("new address: 9 Hill Road");
    expect(await phone.getByRole("link", { name: "Navigate" }).getAttribute("href")).toContain(
      "4.800000,-75.680000",
    );
    await expectAccessible(phone);
    await expectAccessible(tablet);
  });

  test("a booked order waits in both Upcoming lists, is warned of, and becomes a timed ticket", async () => {
    const district = await openDistrict(t);
    const from = Math.floor(t.clock.now().getTime() / (60 * MINUTE_MS) + 5) * 60 * MINUTE_MS;
    const shift = {
      riderId: district.riderId,
      startsAt: new Date(from + 120 * MINUTE_MS).toISOString(),
      endsAt: new Date(from + 240 * MINUTE_MS).toISOString(),
    };
    await t.admin.ask(mutation("createShift", shift));
    const [board, tablet] = await Promise.all([district.desk("/?new=order"), district.tablet()]);
    const dialog = board.getByRole("dialog");
    await dialog.getByRole("radio", { name: "Book ahead" }).click();
    await dialog.getByLabel("Deliver from").fill(asLocalInput(from - 24 * 60 * MINUTE_MS));
    await textOf(dialog).toContain("That time has passed");
    await dialog.getByLabel("Deliver from").fill(asLocalInput(from));
    await dialog.getByLabel("Deliver by").fill(asLocalInput(from + 30 * MINUTE_MS));
    await dialog.getByLabel("Items").fill("12 × Bento");
    await dialog.getByRole("textbox", { name: "Deliver to" }).fill(`${DOOR.lat}, ${DOOR.lon}`);
    await textOf(dialog).toMatch(/No rider’s shift is planned for that hour/);
    await expectAccessible(board);
    await press(dialog, "Place order");

    await board.getByRole("radio", { name: "Upcoming 1" }).click();
    await board.getByRole("option", { name: /^#1.*Booked/ }).click();
    const window = `${onTheClock(new Date(from))} to ${onTheClock(new Date(from + 30 * MINUTE_MS))}`;
    await textOf(board.getByRole("region", { name: "Selection" })).toContain(window);
    await textOf(board.getByRole("main")).toMatch(/Overbooked:.*1 order and no shift.*Needs you\s+0/s);
    await expectAccessible(board);
    const customer = await district.tracking((await newestOrder(district, "trackingToken")).trackingToken);
    await textOf(customer.getByRole("main")).toMatch(new RegExp(`Booked for\\s+${window}`));
    await expectAccessible(customer);
    await textOf(tablet.getByRole("main")).toContain("Nothing to cook");
    await tablet.getByRole("radio", { name: "Upcoming 1" }).click();
    await textOf(tablet.getByRole("table")).toMatch(new RegExp(`12 × Bento.*${window}`, "s"));
    await expectAccessible(tablet);

    const { startCookingAt } = await newestOrder(district, "startCookingAt");
    t.clock.set(new Date(Date.parse(startCookingAt) - 8 * MINUTE_MS));
    await district.settle();
    await district.place({ readyIn: 5 });
    await tablet.goto(`${t.url}/merchant`);
    await expect
      .poll(() => tablet.getByRole("heading", { level: 3 }).allInnerTexts(), LONG_POLL)
      .toEqual(["#2", "#1"]);
    await textOf(tablet.getByRole("article", { name: "Order 1" })).toMatch(/Start in \d+ min.*booked for/s);
    await expectAccessible(tablet);
  });

  test("an order whose reply was lost is recognised, and the board finds it wherever it is", async () => {
    const district = await openDistrict(t);
    const page = await district.desk("/?new=order");
    const [dialog, orders] = [page.getByRole("dialog"), page.getByRole("region", { name: "Orders" })];
    await dialog.getByRole("textbox", { name: "Deliver to" }).fill(`${DOOR.lat}, ${DOOR.lon}`);
    await page.route("**/graphql", async (route) => {
      if (!route.request().postData()?.includes("PlacePhoneOrder")) return route.continue();
      await route.fetch();
      await route.abort();
    });
    await press(dialog, "Place order");
    await textOf(dialog).toContain("cannot be reached");
    await page.unroute("**/graphql");
    await dialog.getByLabel("Items").fill("2 × Gyoza");
    await press(dialog, "Place order");
    await textOf(dialog).toContain("already went through as order #1");
    await expectAccessible(page);
    await press(dialog, "Change #1 to match");
    await dialog.waitFor({ state: "detached" });
    const { id, ...order } = await newestOrder(district, "id number items");
    expect(order).toEqual({ number: 1, items: "2 × Gyoza" });

    await t.admin.ask(mutation("cancelOrder", { orderId: id }));
    t.clock.advance(24 * 60);
    const deliverFrom = new Date(t.clock.now().getTime() + 600 * MINUTE_MS).toISOString();
    await district.place({ deliverFrom, readyIn: 590, customerPhone: "300 555 0111" });
    await page.goto(`${t.url}/?zone=${district.zoneId}&search=3005550111`);
    await press(orders, "1 booked order matches");
    await orders.getByRole("option", { name: /^#2/ }).waitFor();
    await page.goto(`${t.url}/?zone=${district.zoneId}&search=%231&show=ended&order=${id}`);
    await textOf(orders.getByRole("option", { name: /^#1/ })).toMatch(/\d+ [A-Z][a-z]+, \d\d:\d\d/);
    await expectAccessible(page);
  });

  test("a phone has every button of Money and Settings in reach, and a refused rate is named", async () => {
    const { zoneId, riderId, place } = await openDistrict(t);
    const payRule = { perDelivery: 300_000, perKm: 0, perHour: 0, perWaitMinute: 0 };
    await t.admin.ask(mutation("setMoneyRules", { zoneId, input: { payRule } }));
    const { id: orderId } = await place();
    await t.admin.ask(mutation("reportPickedUp", { riderId, orderIds: [orderId] }));
    await t.admin.ask(mutation("reportDelivered", { riderId, orderId }));
    const { token } = await t.as("DISPATCHER", {});
    const page = await openPage(`${t.url}/money?zone=${zoneId}`, { ...PHONE, token });
    const offTheEdge = () =>
      page
        .locator("a, button")
        .evaluateAll((all) =>
          all.filter((one) => one.getBoundingClientRect().right > screen.width).map((one) => one.outerHTML),
        );
    await page.getByRole("button", { name: "Hand in" }).waitFor();
    expect(await offTheEdge()).toEqual([]);
    await expectAccessible(page);
    await page.goto(`${t.url}/settings/riders?zone=${zoneId}`);
    await page.getByRole("button", { name: "Actions for Rider 12" }).waitFor();
    expect(await offTheEdge()).toEqual([]);

    await page.getByRole("link", { name: "Fees and pay" }).click();
    await page.getByLabel("Base fee").fill("200000");
    await press(page, "Save");
    await textOf(page.getByRole("main")).toMatch(/Base fee: It can be at most COP\s100,000\.00/);
  });

  test("a kitchen is told when its pickup slips, and a dispatcher when food is too long in the bag", async () => {
    const district = await openDistrict(t);
    const { zoneId, riderId } = district;
    const settings = await district.desk("/settings/zone");
    await settings.getByLabel("Longest in the bag").fill("2");
    await press(settings, "Save");
    await settings.getByText("Settings saved", { exact: true }).waitFor();
    const { id } = await district.place({ readyIn: 5 });
    await settings.goto(`${t.url}/?zone=${zoneId}&order=${id}`);
    await textOf(settings.getByRole("region", { name: "Selection" })).toMatch(
      /Too long in the bag.*At most 2 min, and \d+ min over/s,
    );
    await expectAccessible(settings);

    const tablet = await district.tablet();
    await press(tablet, "Preparing");
    await expect
      .poll(() => district.order(id, "kitchenState"), LONG_POLL)
      .toEqual({ kitchenState: "PREPARING" });
    t.clock.advance(10);
    await t.admin.ask(
      mutation("reportPosition", { riderId, position: { lat: 4.835, lon: -75.715 } }, "__typename"),
    );
    await district.settle();
    await textOf(tablet.getByRole("article")).toMatch(/Pickup is \d+ min later than the food/);
    await expectAccessible(tablet);
  });

  test("hours and a stop turn orders away, a person takes one anyway, and a backlog is one card", async () => {
    const district = await openDistrict(t);
    const tablet = await district.tablet();
    const hours = tablet.getByRole("dialog");
    await press(tablet, "Kitchen mode: Open");
    await press(hours, "Hours and limits");
    await hours.getByLabel("Take orders only at set hours").check();
    const localIn = (minutes) => asLocalInput(+t.clock.now() + minutes * MINUTE_MS).slice(11);
    await hours.getByLabel("Monday: opens").fill(localIn(120));
    await hours.getByLabel("Monday: closes").fill(localIn(180));
    await press(hours, "Copy Monday to every day");
    await press(hours, "Add a closed date");
    await hours.getByLabel("Closed date", { exact: true }).fill("2031-12-25");
    await expectAccessible(tablet);
    await press(hours, "Save");
    await textOf(tablet.getByRole("main")).toMatch(new RegExp(`Closed until.*${localIn(120)}`));

    const page = await district.desk("/");
    const dialog = page.getByRole("dialog");
    await press(page, "New order");
    await dialog.getByLabel("Address").first().fill(`${DOOR.lat}, ${DOOR.lon}`);
    await textOf(dialog).toContain(`Noodle Bar is closed. The next opening is at ${localIn(120)}`);
    await dialog.getByLabel("Take it anyway").check();
    await textOf(dialog).toContain("At the door about");
    await expectAccessible(page);
    await press(dialog, "Place order");
    await dialog.waitFor({ state: "detached" });

    for (let i = 0; i < 7; i++) await district.place({ override: true, size: 4 });
    const card = page.getByRole("listitem").filter({ hasText: "Too few riders" });
    await press(card, "Stop orders for 30 min");
    await textOf(page.getByRole("main")).toContain("new orders are turned away");
    await press(page, "Orders stopped");
    await expectAccessible(page);
    await page.getByRole("menuitem", { name: "+30 min" }).click();
    await textOf(page.getByRole("main")).toContain("promised 30 min later");
  });

  test("tags decide who can take an order, and several orders are assigned together or not at all", async () => {
    const district = await openDistrict(t);
    const { zoneId } = district;
    const input = { zoneId, name: "Bea", vehicle: "CAR", capacity: 4 };
    const create = `mutation ($input: CreateRiderInput!) { createRider(input: $input) { id } }`;
    const bea = (await t.admin.ask(create, { input })).createRider.id;
    await t.admin.ask(mutation("setOnDuty", { riderId: bea, onDuty: true, position: KITCHEN }));
    const page = await district.desk("/settings/merchants");
    const dialog = page.getByRole("dialog");
    await press(page, "Actions for Noodle Bar");
    await page.getByRole("menuitem", { name: "Edit" }).click();
    await dialog.getByLabel("Most orders in a quarter").fill("9");
    await dialog.getByLabel("Longest in the bag").fill("40");
    await dialog.getByLabel("Rider must have").fill("Insured");
    await expectAccessible(page);
    await press(dialog, "Save");
    await dialog.waitFor({ state: "detached" });
    expect(await district.merchant("maxOrdersPerQuarterHour maxBagMinutes needs")).toEqual({
      maxOrdersPerQuarterHour: 9,
      maxBagMinutes: 40,
      needs: ["insured"],
    });
    await t.admin.ask(mutation("updateRider", { riderId: district.riderId, input: { tags: ["insured"] } }));
    await page.getByRole("link", { name: "Riders" }).click();
    const orders = [
      await district.place({ readyIn: 30 }),
      await district.place({ readyIn: 30 }),
      await district.place({ readyIn: 30, needs: ["pizza bag"] }),
    ];
    expect(await district.order(orders[2].id, "unassignedReason")).toEqual({
      unassignedReason: "MISSING_TAGS",
    });
    await press(page, "Actions for Bea");
    await page.getByRole("menuitem", { name: "Edit" }).click();
    await dialog.getByLabel("Tags").fill("insured, Pizza bag");
    await press(dialog, "Save");
    await textOf(page.getByRole("row", { name: /Bea/ })).toMatch(/insured\s+pizza bag/);
    await expectAccessible(page);

    await page.getByRole("link", { name: "Board" }).click();
    const row = (number) => page.getByRole("option", { name: new RegExp(`^#${number}`) });
    await row(1).click();
    await row(3).click({ modifiers: ["Shift"] });
    await row(2).click();
    await textOf(page.getByRole("region", { name: "Orders" })).toContain("2 orders ticked");
    await expectAccessible(page);
    await row(3).dragTo(page.getByRole("listitem", { name: "Rider 12" }));
    await textOf(dialog).toMatch(/Assign 2 orders.*pizza bag/s);
    expect(await dialog.getByRole("button", { name: "Give them to Rider 12" }).isDisabled()).toBe(true);
    await press(dialog, "Bea");
    await textOf(dialog.getByRole("table")).toContain("ETA of #3");
    await expectAccessible(page);
    await press(dialog, "Give them to Bea");
    await dialog.waitFor({ state: "detached" });
    expect(await Promise.all(orders.map(({ id }) => district.order(id, "pinned riderId")))).toMatchObject([
      { pinned: true, riderId: bea },
      { pinned: false },
      { pinned: true, riderId: bea },
    ]);
  });

  test("a dispatcher invites a merchant, who invites and removes their own staff", async () => {
    const district = await openDistrict(t);
    const desk = await district.desk("/settings/merchants");
    await press(desk, "Invite Noodle Bar");
    const tablet = await openPage(
      await desk.getByLabel("Invitation link", { exact: true }).inputValue(),
      TABLET,
    );
    await press(tablet, "Use this device");
    await press(tablet, "Account and theme");
    await tablet.getByRole("menuitem", { name: "Staff" }).click();
    const dialog = tablet.getByRole("dialog");
    await dialog.getByLabel("Name of a person or tablet").fill("Counter");
    await press(dialog, "Invite");
    const token = new URL(
      await dialog.getByLabel("Invitation link", { exact: true }).inputValue(),
    ).searchParams.get("token");
    const invitation = `query ($token: String!) { invitation(token: $token) { name role } }`;
    expect(await t.nobody.ask(invitation, { token })).toEqual({
      invitation: { name: "Counter", role: "MERCHANT" },
    });
    await press(dialog, "Done");
    await textOf(dialog).toMatch(/Counter\s+Invited/);
    await expectAccessible(tablet);
    await press(dialog, "Actions for Counter");
    await tablet.getByRole("menuitem", { name: "Remove" }).click();
    await press(dialog, "Remove");
    await textOf(dialog).toMatch(/^Staff of(?!.*Counter).*\(you\)/s);
    expect(await t.nobody.refusal(invitation, { token })).toMatchObject({ code: "UNAUTHENTICATED" });

    await desk.goto(`${t.url}/settings/riders?zone=${district.zoneId}`);
    await press(desk, "Invite Rider 12");
    expect(await desk.getByLabel("Invitation link", { exact: true }).inputValue()).toContain("/join?token=");
  });
});
