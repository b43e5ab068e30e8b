import pLimit from "p-limit";
import type { ShopConnection, ShopNote } from "../../generated/client.js";
import { ShopError, type WooCommerceApi } from "../../platform/http/woocommerce-api.js";
import type { Services } from "../context.js";
import { fetchMissedOrders } from "./fetch-orders.js";
import { claimShopNotes, writeShopNote } from "./notes.js";
import { apiOf, keepWebhooks } from "./shop-webhooks.js";

const SHOPS_AT_ONCE = 16;

export async function requestShopSyncs({ db }: Services): Promise<void> {
  await db.shopConnection.updateMany({ where: { consumerKey: { not: null } }, data: { syncDue: true } });
}

/** Makes the calls to shops that are due. They are no jobs, since slow shops would take the workers that plan routes. */
export async function callShops(services: Services, stop?: AbortSignal): Promise<void> {
  const { db } = services;
  const notes = await claimShopNotes(services);
  const due = await db.shopConnection.updateManyAndReturn({
    where: { syncDue: true },
    data: { syncDue: false },
  });
  const ids = [...due.map(({ id }) => id), ...notes.map(({ connectionId }) => connectionId)];
  if (ids.length === 0) return;
  // Shops that work come first, so that none waits for one that does not answer.
  const connections = await db.shopConnection.findMany({
    where: { id: { in: ids }, consumerKey: { not: null } },
    orderBy: { failingSince: { sort: "asc", nulls: "first" } },
  });
  await pLimit(SHOPS_AT_ONCE).map(connections, async (connection) => {
    const api = apiOf(services, connection, stop);
    try {
      if (due.some(({ id }) => id === connection.id)) await sync(services, connection, api);
      await writeNotes(services, connection, api, notes);
    } catch (error) {
      if (!stop?.aborted)
        services.log.warn({ err: error, connectionId: connection.id }, "a shop could not be synced");
    }
  });
}

/** Orders are fetched even if the webhooks cannot be mended, as with a key that may only read. */
async function sync(services: Services, connection: ShopConnection, api: WooCommerceApi): Promise<void> {
  const { id, secret, consumerKey, failingSince } = connection;
  const refusal = await failureOf(keepWebhooks(services, connection, api));
  const isDown = refusal && refusal.status === undefined;
  const failure =
    (isDown ? refusal : await failureOf(fetchMissedOrders(services, connection, api))) ?? refusal;
  const now = services.clock.now();
  await services.db.shopConnection.updateMany({
    // A key or a secret that has changed meanwhile has a sync of its own coming.
    where: { id, secret, consumerKey },
    data: failure
      ? { syncProblem: failure.message, failingSince: failingSince ?? now }
      : { syncProblem: null, failingSince: null, syncedAt: now },
  });
}

async function writeNotes(
  services: Services,
  connection: ShopConnection,
  api: WooCommerceApi,
  notes: ShopNote[],
) {
  for (const note of notes.filter(({ connectionId }) => connectionId === connection.id)) {
    const failure = await failureOf(writeShopNote(services, connection, api, note));
    if (failure && failure.status === undefined) return;
  }
}

async function failureOf(attempt: Promise<void>): Promise<ShopError | undefined> {
  try {
    await attempt;
  } catch (error) {
    if (!(error instanceof ShopError)) throw error;
    return error;
  }
}
