import { createHmac } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";

export const KEY = { consumerKey: "ck_1234", consumerSecret: "cs_5678" };

/** On loopback, the part of the REST API that Tiffin uses, answering as WooCommerce 9.7 does over HTTP. It sends no webhooks. */
export async function startWooCommerce() {
  const server = createServer(async (request, response) => {
    const url = new URL(request.url, shop.url);
    const body = JSON.parse((await text(request)) || "null");
    const [status, json] = shop.isDown ? [503, undefined] : answer(request.method, url, body);
    if (request.method === "POST" && shop.losesAnswers) return response.destroy();
    response.writeHead(status).end(JSON.stringify(json));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const shop = {
    url: `http://127.0.0.1:${server.address().port}`,
    ...{ orders: [], webhooks: [], notes: [], isDown: false, losesAnswers: false, isReadOnly: false },
    stop: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
  let lastId = 0;

  function isSigned(method, url) {
    const { oauth_signature, ...rest } = Object.fromEntries(url.searchParams);
    const pairs = Object.entries(rest).sort(([a], [b]) => (a < b ? -1 : 1));
    const query = pairs.map((pair) => encodeURIComponent(pair.map(encodeURIComponent).join("="))).join("%26");
    const signed = `${method}&${encodeURIComponent(url.origin + url.pathname)}&${query}`;
    return oauth_signature === createHmac("sha256", `${KEY.consumerSecret}&`).update(signed).digest("base64");
  }

  function listOrders({ modified_after, include }) {
    return shop.orders
      .filter(({ status }) => status !== "trash")
      .filter(({ id }) => !include || include.split(",").includes(String(id)))
      .filter(({ date_modified_gmt }) => !modified_after || date_modified_gmt > modified_after)
      .sort((a, b) => a.date_modified_gmt.localeCompare(b.date_modified_gmt));
  }

  function answer(method, url, body) {
    const [, path] = /^\/wp-json\/wc\/v3(.*)/.exec(url.pathname) ?? [];
    if (!path) return path === "" ? [200, { namespace: "wc/v3" }] : [404, undefined];
    if (!isSigned(method, url) || (shop.isReadOnly && method !== "GET"))
      return [401, { code: "woocommerce_rest_authentication_error" }];
    const query = Object.fromEntries(url.searchParams);
    const { per_page: size = 10, page = 1 } = query;
    const paged = (all) => [200, all.slice((page - 1) * size, page * size)];
    const [, resource, id, notes] = path.split("/");
    if (resource === "webhooks") {
      if (method === "GET") return paged(shop.webhooks.map((webhook) => ({ ...webhook, secret: undefined })));
      if (method === "POST") return [201, { id: shop.webhooks.push({ ...body, id: ++lastId }) }];
      const index = shop.webhooks.findIndex((webhook) => webhook.id === Number(id));
      return [
        200,
        method === "PUT" ? Object.assign(shop.webhooks[index], body) : shop.webhooks.splice(index, 1)[0],
      ];
    }
    if (!id) return paged(listOrders(query));
    const order = shop.orders.find((one) => one.id === Number(id));
    if (!order) return [404, { code: `woocommerce_rest_${notes ? "order" : "shop_order"}_invalid_id` }];
    if (!notes) return [200, order];
    if (method === "POST") return [201, { id: shop.notes.push({ ...body, orderId: order.id }) }];
    return [200, shop.notes.filter(({ orderId }) => orderId === order.id)];
  }

  return shop;
}
