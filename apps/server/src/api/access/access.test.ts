import { rm } from "node:fs/promises";
import { getNamedType, isLeafType, isRequiredArgument } from "graphql";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { authenticate } from "../../services/accounts/authenticate.js";
import { useServer } from "../../testing/index.js";
import { buildSchema } from "../api.js";
import { fieldsOf } from "../graphql/fields.js";
import { rulesByField } from "./enforce.js";
import { RULES } from "./rules.js";
import { crawl } from "./testing/crawl.js";
import { TABLE, usualArguments } from "./testing/table.js";
import { buildWorld } from "./testing/world.js";

const schema = buildSchema();
const rules = rulesByField(schema, RULES);
const t = useServer({ config: { allowPrivateWebhooks: true, backupKeep: 1, limits: { signInAttempts: 1 } } });
let world;
beforeAll(async () => void (world = await buildWorld(t)));
afterAll(() => rm(t.services.config.dataDir, { recursive: true }));

const rowsOf = (root) => Object.keys(TABLE[root]).map((name) => [root, name]);

function operation(root, name, given = {}) {
  const field = schema.getType(root).getFields()[name];
  const own = { ...TABLE[root][name][1]?.(world), ...given };
  const args = field.args.filter((argument) => isRequiredArgument(argument) || argument.name in own);
  const list = (write) => (args.length > 0 ? `(${args.map(write).join()})` : "");
  const selection = isLeafType(getNamedType(field.type)) ? "" : "{ __typename }";
  const values = { ...usualArguments(world), ...own };
  return {
    query: `${root.toLowerCase()} ${list((a) => `$${a.name}: ${a.type}`)} { ${name}${list((a) => `${a.name}: $${a.name}`)} ${selection} }`,
    variables: Object.fromEntries(args.map(({ name }) => [name, values[name]])),
  };
}

const rootCall = (root, name, given) => [
  schema.getType(root).getFields()[name],
  operation(root, name, given).variables,
];

async function overSocket(client, { query, variables }) {
  const feed = client.subscribe(query, variables);
  return feed.result().finally(feed.stop);
}

/** A wrong link or password, or an order in the wrong state, is an answer from behind the door. */
function outcomeOf({ errors: [error] = [] }) {
  const code = error?.extensions.code;
  if (["BAD_REQUEST", "INTERNAL"].includes(code)) throw new Error(error.message);
  expect(error?.message ?? "").not.toMatch(/(Query|Mutation|Subscription)\./);
  return code === "FORBIDDEN" || error?.message.startsWith("Sign in,") ? "refused" : "let in";
}

test("the table has a row for every query, mutation and subscription", () => {
  const roots = fieldsOf(schema)
    .filter(({ isRoot }) => isRoot)
    .map(({ name }) => name);
  expect(
    Object.keys(TABLE)
      .flatMap(rowsOf)
      .map((row) => row.join("."))
      .sort(),
  ).toEqual(roots.sort());
});

describe("nested paths", () => {
  const served = {};
  beforeAll(async () => {
    for (const [name, { token }] of Object.entries(world.callers)) {
      const context = {
        ...t.services,
        actor: await authenticate(t.services, token),
        caller: { origin: t.url },
      };
      // The link itself is the customer's right to their order.
      const queries = Object.keys(TABLE.Query).filter((root) => root !== "tracking" || name === "nobody");
      const { zoneId, merchantId } = world;
      const roots = [
        ...queries.map((root) => rootCall("Query", root)),
        rootCall("Query", "order", { id: world.deliveredOrderId }),
        // The types that only a mutation gives.
        rootCall("Mutation", "createTrackerLink"),
        rootCall("Mutation", "createApiKey"),
        rootCall("Mutation", "copyLastWeek"),
        rootCall("Mutation", "invite", { input: { name: "New", role: "MERCHANT", merchantId } }),
        rootCall("Mutation", "createWebhook", {
          input: { zoneId, url: t.url, eventTypes: ["ORDER_ERASED"] },
        }),
      ];
      served[name] = await crawl(schema, rules, context, roots);
    }
  });

  const secrets = () => ({
    ours: ["OURS", world.orderId, world.trackingToken],
    shared: ["SHARED", world.sharedOrderId],
    other: ["OTHER", world.otherOrderId],
    away: ["AWAY", world.awayZoneId, world.awayMerchantId, world.awayRiderId, world.awayOrderId],
    webhook: ["HOOK", world.webhookId],
    webhookSecret: [world.webhookSecret],
  });

  test.each([
    ["admin", "ours shared other away webhook"],
    ["dispatcher", "ours shared other"],
    ["analyst", "ours shared other"],
    ["ordering", "ours shared other"],
    ["merchant", "ours"],
    ["merchantOrdering", "ours"],
    ["rider", "ours shared"],
    ["wrongMerchant", "shared other"],
    ["wrongMerchantOrdering", "shared other"],
    ["wrongRider", "other"],
    ["wrongDispatcher", "away"],
    ["wrongAnalyst", "away"],
    ["wrongOrdering", "away"],
    ["nobody", ""],
  ])("%s reaches [%s] and, by no path, anything else", (name, expected) => {
    const text = [...served[name].values()].join();
    const reached = Object.entries(secrets()).filter(([, changeKey]) =>
      changeKey.some((mark) => text.includes(mark)),
    );
    expect(reached.map(([group]) => group).join(" ")).toBe(expected);
  });

  test("an analyst gets no customer's details by any path, nor finds an order by them", async () => {
    const details = /(OURS|SHARED|OTHER) (name|phone|address|note|items)/;
    expect([...served.dispatcher.values()].join()).toMatch(details);
    expect([...served.analyst.values()].join()).not.toMatch(details);

    const search = `query ($search: String) { orders(zoneId: "${world.zoneId}", search: $search) { nodes { id } } }`;
    const finds = async (caller, text) =>
      (await world.callers[caller].ask(search, { search: text })).orders.nodes;
    expect(await finds("dispatcher", "OURS phone")).toEqual([{ id: world.orderId }]);
    expect(await finds("analyst", "OURS phone")).toEqual([]);
    expect(await finds("analyst", "OURS id")).toEqual([{ id: world.orderId }]);
  });

  test("each field is served to those whom readers.txt lists (review a change, then run vitest -u)", async () => {
    const groups = new Map();
    for (const { type, field, name } of fieldsOf(schema).filter(({ isRoot }) => !isRoot)) {
      const readers = Object.keys(served).filter(
        (caller) => !caller.startsWith("wrong") && served[caller].has(name),
      );
      const heading = `${type.name}, for ${readers.join(" ") || "no caller here"}`;
      groups.set(heading, [...(groups.get(heading) ?? []), field.name]);
    }
    // Only the demo gives out such a session.
    expect([...groups].filter(([heading]) => heading.endsWith("no caller here"))).toEqual([
      ["DemoSession, for no caller here", ["token"]],
    ]);
    const lines = [...groups].map(([heading, fields]) => `${heading}:\n  ${fields.sort().join(" ")}\n`);
    await expect(lines.sort().join("")).toMatchFileSnapshot("testing/readers.txt");
  });

  test.each(["query", "subscription"])(
    "a %s does not reach a rival's order through the rider whom they share",
    async (kind) => {
      const query = `${kind} ($id: ID!) { order(id: $id) { rider { name route { orderId order { customerName } } } } }`;
      const request = { query, variables: { id: world.orderId } };
      expect(JSON.stringify(await overSocket(world.callers.dispatcher, request))).toContain("SHARED name");
      const result = await overSocket(world.callers.merchant, request);
      expect(result.errors).toMatchObject([
        { path: ["order", "rider", "route"], extensions: { code: "FORBIDDEN" } },
      ]);
      expect(JSON.stringify(result)).not.toContain(world.sharedOrderId);
    },
  );
});

describe("one's own id beside someone else's", () => {
  test.each([
    ...["reportArrived", "reportDelivered", "reportFailed", "declineOrder"].map((name) => [
      "rider",
      "Mutation",
      name,
      { orderId: "otherOrderId" },
    ]),
    ["rider", "Mutation", "reportPickedUp", { orderIds: ["otherOrderId"] }],
    ["dispatcher", "Mutation", "assignOrder", { riderId: "awayRiderId" }],
    ["dispatcher", "Mutation", "handOverOrder", { riderId: "awayRiderId" }],
    ["dispatcher", "Mutation", "reportDelivered", { orderId: "awayOrderId" }],
    ["dispatcher", "Query", "previewAssignment", { orderId: "awayOrderId" }],
  ])("%s cannot use %s.%s with %j", async (caller, root, name, keys) => {
    const given = Object.entries(keys).map(([arg, key]) => [
      arg,
      Array.isArray(key) ? key.map((one) => world[one]) : world[key],
    ]);
    const { query, variables } = operation(root, name, Object.fromEntries(given));
    const before = await t.db.order.findMany({ orderBy: { id: "asc" } });
    const { data, errors } = await world.callers[caller].request(query, variables);
    expect(errors?.[0].extensions.code ?? data[name].__typename).toMatch(
      /FORBIDDEN|NOT_FOUND|IMPOSSIBLE_TRANSITION|INVALID_INPUT/,
    );
    expect(await t.db.order.findMany({ orderBy: { id: "asc" } })).toEqual(before);
  });

  test.each([
    ["merchant", "orders", "merchantId", "rivalId"],
    ["rider", "orders", "riderId", "otherRiderId"],
    ["dispatcher", "orders", "merchantId", "awayMerchantId"],
    ["dispatcher", "events", "orderId", "awayOrderId"],
  ])("%s finds no %s by another's %s", async (caller, list, filter, key) => {
    const query = `{ ${list}(zoneId: "${world.zoneId}", ${filter}: "${world[key]}") { nodes { id } } }`;
    expect((await world.callers[caller].request(query)).data?.[list].nodes ?? []).toEqual([]);
  });
});

// Mutations come last, since those that are let in change the world.
test.each(["Query", "Subscription", "Mutation"].flatMap(rowsOf))(
  "%s.%s lets in only those in its row",
  async (root, name) => {
    const [allowed] = TABLE[root][name];
    const request = operation(root, name);
    const send = (client) =>
      root === "Subscription"
        ? overSocket(client, request)
        : client.request(request.query, request.variables);
    const outcomes = async (names, send) =>
      Object.fromEntries(
        await Promise.all(names.map(async (name) => [name, outcomeOf(await send(world.callers[name]))])),
      );
    const all = (names, outcome) => Object.fromEntries(names.map((name) => [name, outcome]));

    const others = Object.keys(world.callers).filter((name) => !allowed.includes(name));
    expect(await outcomes(others, send)).toEqual(all(others, "refused"));
    expect(await outcomes(others, (client) => overSocket(client, request))).toEqual(all(others, "refused"));
    expect(await outcomes(allowed, send)).toEqual(all(allowed, "let in"));
  },
);
