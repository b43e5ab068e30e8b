import { expect, test } from "vitest";
import { km, openDistrict } from "../apps/server/src/testing/district.js";
import { TEST_PASSWORD, useServer } from "../apps/server/src/testing/index.js";
import { dragByTouch, openBoard } from "./testing/board-page.js";
import { describeInBrowser, openPage, TABLET } from "./testing/browser.js";
import { expectAccessible, textOf } from "./testing/checks.js";

describeInBrowser("the dispatcher's board", () => {
  const server = useServer();

  test("a dispatcher signs in, takes a phone order, moves it by dragging and follows it to the door", async () => {
    const district = await openDistrict(server);
    await district.addRider(km(0));
    const far = await district.addRider(km(-4));
    const { zoneId } = district;
    await server.person("DISPATCHER", "desk@example.com", { zoneIds: [zoneId] });
    const page = await openPage(`${server.url}/?new=order`);
    const dialog = page.getByRole("dialog");

    await page.getByLabel("Email").fill("desk@example.com");
    await page.getByLabel("Password").fill("not the password");
    await page.keyboard.press("Enter");
    await textOf(page.getByRole("main").getByRole("alert")).toMatch(/password/);
    await expectAccessible(page);
    await page.getByLabel("Password").fill(TEST_PASSWORD);
    await page.keyboard.press("Enter");

    await dialog.getByLabel("Address").fill("4 Mill Lane");
    await dialog.getByLabel("Ready in").fill("1");
    await dialog.getByRole("textbox", { name: "Deliver to" }).fill("50, 9");
    await page.keyboard.press("Enter");
    await textOf(dialog.getByRole("alert")).toContain("outside");
    await expectAccessible(page);
    await dialog.getByRole("textbox", { name: "Deliver to" }).fill("45.01, 9");
    await page.keyboard.press("Enter");

    const row = page.getByRole("option", { name: /^#1/ });
    const selection = page.getByRole("region", { name: "Selection" });
    const farRow = page.getByRole("listitem", { name: "Rider 2" });
    await textOf(row).toContain("Rider 1");
    await row.click();
    await textOf(selection).toMatch(
      /4 Mill Lane.*Why this rider\?\s+Nobody adds less.*Rider 1\s+Has it.*Rider 2/s,
    );
    await expectAccessible(page);

    const orderId = new URL(page.url()).searchParams.get("order")!;
    await row.dragTo(farRow);
    await textOf(dialog.getByRole("table")).toMatch(/Cost.*\+\d.*ETA of #1.*\+\d+ min/s);
    await expectAccessible(page);
    expect((await district.order(orderId)).riderId).not.toBe(far);
    await dialog.getByRole("button", { name: "Give it to Rider 2" }).click();
    await textOf(farRow).toContain("#1");
    expect(await district.order(orderId)).toMatchObject({ riderId: far, pinned: true });

    await selection.getByRole("button", { name: "Unpin" }).click();
    await selection.getByRole("button", { name: "Pin", exact: true }).waitFor();
    await district.act("reportPickedUp", { riderId: far, orderIds: [orderId] });
    await district.pass(9);
    await district.act("reportDelivered", { riderId: far, orderId });
    await textOf(page.getByRole("region", { name: "This shift’s figures" })).toMatch(
      /Delivered\s+1\s+On time\s+100% of \d+ min\s+Click-to-door\s+9\.0/,
    );
    await page.getByRole("radio", { name: "Ended" }).click();
    await textOf(row).toContain("Delivered");

    await selection.getByRole("link", { name: "History" }).click();
    await textOf(page.getByRole("list", { name: "Events" })).toMatch(
      /Placed.*Planned for Rider 1.*Pinned to Rider 2\s+dispatcher.*Unpinned.*Delivered by Rider 2/s,
    );
    await expectAccessible(page);
  });

  test("the keyboard alone finds, assigns and cancels an order while dispatch is paused", async () => {
    const district = await openDistrict(server);
    const riderId = await district.addRider();
    const { page, order, queue, dialog, selection, press } = await openBoard(server, district);
    await press("Pause planning");
    await textOf(page.getByRole("timer")).toBe("Planning paused");
    await district.place();
    const orderId = await district.place({ address: "Via Verdi 7" });
    await textOf(queue).toContain("Order 2 has no rider. Planning is paused.");
    await expectAccessible(page);

    await page.keyboard.press("/");
    await page.keyboard.type("verdi\n");
    await textOf(selection).toContain("Order #2");
    await page.waitForURL(/search=verdi&order=/);
    await page.reload();
    await textOf(selection).toContain("Order #2");
    expect(await order(1).count()).toBe(0);

    await page.keyboard.press("a");
    await dialog.getByRole("button", { name: /^Rider 1/ }).waitFor();
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await dialog.getByRole("button", { name: "Give it to Rider 1" }).press("Enter");
    await dialog.waitFor({ state: "detached" });
    expect((await district.order(orderId)).riderId).toBe(riderId);

    await page.keyboard.press("x");
    await dialog.getByLabel("Reason").fill("Rang twice");
    await page.keyboard.press("Enter");
    await textOf(selection).toMatch(/Cancelled.*Rang twice/s);
    await dialog.waitFor({ state: "detached" });

    await page.keyboard.press("Escape");
    await page.keyboard.press("Escape");
    await page.keyboard.press("r");
    await textOf(order(1)).toContain("Rider 1");
    expect((await district.stages()).at(-1)?.trigger).toBe("MANUAL");
  });

  test("stops are reordered, but never to put a drop-off before its pickup", async () => {
    const district = await openDistrict(server);
    const riderId = await district.addRider(km(-1));
    const near = await district.placeReady({ to: km(1) });
    const far = await district.placeReady({ to: km(2) });
    const { page, selection, press } = await openBoard(server, district, { path: `/?rider=${riderId}` });
    const stops = selection.getByRole("list", { name: "Stops" }).getByRole("listitem");

    await stops.filter({ hasText: "Deliver #2" }).dragTo(stops.first());
    await textOf(selection.getByRole("alert")).toContain(
      "Order 2 must be picked up before it is dropped off",
    );
    expect(await selection.getByRole("button", { name: "Confirm sequence" }).isDisabled()).toBe(true);
    await press("Put back");

    await selection.getByRole("button", { name: "Deliver #2 earlier" }).press("Enter");
    await textOf(selection.getByRole("table")).toMatch(/ETA of #1.*\+\d+ min.*ETA of #2.*−\d+ min/s);
    await expectAccessible(page);
    await press("Confirm sequence");
    await selection.getByRole("button", { name: "Unlock sequence" }).waitFor();
    expect((await district.rider(riderId)).route.slice(2)).toMatchObject([
      { orderId: far },
      { orderId: near },
    ]);
  });

  test("the queue raises a silent kitchen, a stale rider and a failed delivery, and its remedies clear them", async () => {
    const district = await openDistrict(server, { staleMinutes: 5 });
    const first = await district.addRider();
    const second = await district.addRider(km(3));
    const orderId = await district.place();
    const { order, rider, queue, dialog, press } = await openBoard(server, district);

    await district.pass(60);
    await textOf(queue).toContain("Noodle Bar should have had order 1 ready");
    await textOf(queue).toMatch(/Needs you\s+1\s+Kitchen overdue.*Order 1 is going to be \d+ min late/s);
    await press("Mark ready");
    await textOf(order(1)).toContain("Ready");

    await district.act("reportPickedUp", { riderId: first, orderIds: [orderId] });
    await district.act("reportPosition", { riderId: first, position: km(0.1) });
    // Longer than the ride to the door explains.
    await district.pass(20);
    await textOf(rider("Rider 1")).toContain("Stale");
    await textOf(queue).toContain("Handover needed");
    await press("Hand over");
    await dialog.getByRole("button", { name: "Rider 2" }).click();
    await textOf(dialog.getByRole("table")).toContain("ETA of #1");
    await press("Give it to Rider 2");
    await textOf(order(1)).toContain("Rider 2");

    await district.act("reportFailed", { riderId: second, orderId, reason: "Nobody at home" });
    await textOf(queue).toContain("Order 1 could not be delivered: Nobody at home");
    await press("Give up");
    await press("Take off duty");
    await textOf(rider("Rider 1")).toContain("Off duty");
    await textOf(queue).toContain("Nothing needs you");
  });

  test("on a tablet, a finger drags an order to a rider, and a late order in a bag is delivered first", async () => {
    const district = await openDistrict(server);
    const riderId = await district.addRider();
    await district.addRider(km(-4));
    const orderIds = [await district.place({ to: km(1) }), await district.place({ to: km(2) })];
    const { order, rider, queue, dialog, selection, press } = await openBoard(server, district, TABLET);

    await dragByTouch(order(1), rider("Rider 2"));
    await textOf(dialog).toMatch(/Reassign #1.*Give it to Rider 2/s);
    await press("Go back");

    await district.act("reportPickedUp", { riderId, orderIds });
    await district.pass(90);
    await textOf(queue).toMatch(/Order 1 is going to be.*Hand over.*Order 2 is going to be.*Deliver first/s);
    await press("Deliver first");
    await press("Confirm sequence");
    await selection.getByRole("button", { name: "Unlock sequence" }).waitFor();
    expect((await district.rider(riderId)).route.map(({ orderId }) => orderId)).toEqual(
      orderIds.toReversed(),
    );
  });

  test("an action whose answer was lost counts once when it is repeated", async () => {
    const district = await openDistrict(server);
    const { page, dialog, press } = await openBoard(server, district, { path: "/settings/riders" });
    await press("Add a rider");
    await dialog.getByLabel("Name").fill("Ana");
    let lost = 0;
    await page.route("**/graphql", async (route) => {
      if (!route.request().postData()?.includes("CreateRider") || lost++ > 0) return route.fallback();
      await route.fetch();
      await route.abort();
    });
    await press("Save");
    await textOf(dialog.getByRole("alert")).toContain("cannot be reached");
    await press("Save");
    await dialog.waitFor({ state: "detached" });
    expect(await server.db.rider.count({ where: { zoneId: district.zoneId } })).toBe(1);
  });

  test("an analyst sees the board, and nothing that would change it", async () => {
    const district = await openDistrict(server);
    await district.addRider();
    const orderId = await district.place();
    const { page, selection, order } = await openBoard(server, district, {
      role: "ANALYST",
      path: `/?order=${orderId}`,
    });
    await textOf(selection).toMatch(/Why this rider\?.*Has it/s);
    expect(
      await page.getByRole("button", { name: /Reassign|Cancel|Pause|Re-optimize|New order/ }).count(),
    ).toBe(0);
    expect(await order(1).getAttribute("data-draggable")).toBeNull();
  });
});
