import { setTimeout as sleep } from "node:timers/promises";
import type { TestClient } from "../../../apps/server/src/testing/index.js";
import { DOOR, KITCHEN } from "../../../apps/server/src/testing/town.js";

const OPEN_ORDERS = 12;
const PAUSE_MS = 150;

/** Orders, kitchen reports, reassignments, positions and cancellations, with a record of what was acknowledged. */
export function createLoad(client: TestClient, merchantId: string, riderIds: string[]) {
  const acknowledged: { orderId: string; event: string }[] = [];
  const errorCodes = new Set<string>();
  const open: string[] = [];
  let step = 0;

  async function send(mutation: string, event?: string) {
    // While the server is down there is no answer at all, which promises nothing.
    const { data, errors } = await client.request(`mutation { it: ${mutation} }`).catch(() => ({}));
    for (const { extensions } of errors ?? []) errorCodes.add(extensions.code);
    if (data && event) acknowledged.push({ orderId: data.it.id, event });
    return data?.it.id;
  }

  async function round() {
    const riderId = riderIds[++step % riderIds.length];
    const to = `{ lat: ${DOOR.lat + (step % 7) / 2_000}, lon: ${DOOR.lon + (step % 5) / 2_000} }`;
    const [placed] = await Promise.all([
      send(`placeOrder(input: { merchantId: "${merchantId}", to: ${to} }) { id }`, "ORDER_PLACED"),
      send(
        `reportPosition(riderId: "${riderId}", position: { lat: ${KITCHEN.lat}, lon: ${KITCHEN.lon} }) { riderId }`,
      ),
      open[0] && send(`reportReady(orderId: "${open.at(-1)}") { id }`, "ORDER_READY"),
      open[2] && step % 3 === 0 && send(`assignOrder(orderId: "${open[2]}", riderId: "${riderId}") { id }`),
      open[OPEN_ORDERS] && send(`cancelOrder(orderId: "${open.shift()}") { id }`, "ORDER_CANCELLED"),
    ]);
    if (placed) open.push(placed);
  }

  return {
    acknowledged,
    errorCodes,
    /** Keeps the load up for as long as `work` takes. */
    async during<T>(work: () => Promise<T>): Promise<T> {
      let running = true;
      const done = (async () => {
        while (running) await Promise.all([round(), sleep(PAUSE_MS)]);
      })();
      return work().finally(() => {
        running = false;
        return done;
      });
    },
  };
}
