import { getIntrospectionQuery } from "graphql";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { sql, useServer } from "../../testing/index.js";
import { refusalOf } from "../../testing/result.js";
import { openSocket } from "../../testing/socket.js";
import { openTown } from "../../testing/town.js";

const TRANSPORTS = {
  HTTP: (client, query, variables) => client.request(query, variables),
  WebSocket: (client, query, variables) => client.subscribe(query, variables).result(),
};

const times = (count, part) => Array.from({ length: count }, (_, i) => part(i)).join(" ");
const nested = (levels) =>
  `{ zones { lastStage { ${"previous { ".repeat(levels - 3)} id ${"}".repeat(levels)}`;
const doubling = `{ zones { ...f0 } } ${times(40, (i) => `fragment f${i} on Zone { ...f${i + 1} ...f${i + 1} }`)} fragment f40 on Zone { id }`;
const wide = (first) =>
  `{ stages(zoneId: "any", first: ${first}) { nodes { plan { routes { stops { kind } } } ${times(6, (i) => `a${i}: plan { routes { stops { kind } } }`)} } } }`;

const t = useServer({
  config: { worker: false, limits: { requestsPerMinute: 5, keyRequestsPerMinute: 200, subscriptions: 3 } },
});
let town;
beforeAll(async () => void (town = await openTown(t.admin)));

describe.each(Object.entries(TRANSPORTS))("over %s", (_name, send) => {
  const refusal = async (query, variables) => refusalOf(await send(t.admin, query, variables));

  test.each([
    ["depth", nested(13), "more than 12 levels"],
    ["depth, through a fragment", `{ ...all } fragment all on Query ${nested(13)}`, "more than 12 levels"],
    ["aliases", `{ ${times(31, (i) => `a${i}: viewer { id }`)} }`, "more than 30 aliases"],
    ["an alias's length", `{ ${"a".repeat(101)}: __typename }`, "at most 100 characters"],
    ["cost", wide(500), "cost is over"],
    ["cost, by fragments that double", doubling, "cost is over"],
    ["tokens", `{ ${"__typename ".repeat(2_000)} }`, "more than 2000 tokens"],
    ["page size", "{ people(first: 501) { nodes { id } } }", "at most 500"],
  ])("the limit on %s holds", async (_limit, query, message) => {
    expect(await refusal(query)).toMatchObject({
      code: "LIMIT_EXCEEDED",
      message: expect.stringContaining(message),
    });
  });

  test.each([
    ["a page size", `query ($x: Int) ${wide("$x")}`, 1, 500],
    ["a directive", `query ($x: Boolean!) { __typename ... @include(if: $x) ${wide(500)} }`, false, true],
  ])("a query that was cheap is priced again when %s changes", async (_name, query, cheap, dear) => {
    expect(JSON.stringify(await send(t.admin, query, { x: cheap }))).not.toContain("LIMIT_EXCEEDED");
    expect((await refusal(query, { x: dear })).message).toContain("cost is over");
  });

  test.each([
    ["the greatest depth", nested(12)],
    ["the most aliases", `{ ${times(30, (i) => `a${i}: viewer { id }`)} }`],
    ["the largest page", "{ people(first: 500) { nodes { id } } }"],
    ["introspection", getIntrospectionQuery()],
  ])("%s is answered", async (_name, query) => {
    expect(await send(t.admin, query)).toEqual({ data: expect.any(Object) });
  });

  test.each([
    ["{ viewer {", {}, { code: "BAD_REQUEST" }],
    ["query ($on: Boolean = true) { viewer @skip(if: $on) { id } }", { on: null }, { code: "BAD_REQUEST" }],
    ["{ nothing }", {}, { code: "BAD_REQUEST" }],
    ["query a { __typename } query b { __typename }", {}, { code: "BAD_REQUEST" }],
    [
      "query ($n: Int) { people(first: $n) { nodes { id } } }",
      { n: "ten" },
      { code: "BAD_REQUEST", field: "n" },
    ],
    ["query ($id: ID!) { zone(id: $id) { id } }", { id: "a\0b" }, { code: "INVALID_INPUT", field: "id" }],
  ])("%s with %j is the caller's fault", async (query, variables, expected) => {
    expect(await refusal(query, variables)).toMatchObject(expected);
  });

  test("a fault gives a reference, and no SQL or stack", async () => {
    await sql(t.databaseUrl, `ALTER TABLE "Zone" RENAME TO hidden`);
    onTestFinished(() => sql(t.databaseUrl, `ALTER TABLE hidden RENAME TO "Zone"`));
    const { errors } = await send(t.admin, "{ zones { id } }");
    const { reference } = errors[0].extensions;
    expect(errors).toEqual([
      {
        message: `Something went wrong on the server (reference ${reference}).`,
        locations: expect.any(Array),
        path: ["zones"],
        extensions: { code: "INTERNAL", reference },
      },
    ]);
  });
});

test("a fault in a subscription is masked too", async () => {
  await sql(t.databaseUrl, `ALTER TABLE "Zone" RENAME TO hidden`);
  onTestFinished(() => sql(t.databaseUrl, `ALTER TABLE hidden RENAME TO "Zone"`));
  const board = t.admin.subscribe(`subscription ($id: ID!) { board(zoneId: $id) { full } }`, {
    id: town.zoneId,
  });
  expect(await board.refusal()).toMatchObject({
    code: "INTERNAL",
    message: expect.stringMatching(/^Something went wrong/),
  });
});

test("a body or a message that is too large is refused", async () => {
  const query = `{ __typename } # ${"x".repeat(1_000_000)}`;
  const response = await t.admin.post(query);
  expect([response.status, refusalOf(await response.json()).code]).toEqual([413, "LIMIT_EXCEEDED"]);
  expect(await t.client().subscribe(query).ended).toBe(1009);
});

test("requests cannot be sent in a batch", async () => {
  const headers = { "content-type": "application/json", ...t.admin.headers };
  const response = await fetch(`${t.url}/graphql`, {
    method: "POST",
    headers,
    body: `[{ "query": "{ __typename }" }]`,
  });
  expect([response.status, refusalOf(await response.json()).code]).toEqual([400, "BAD_REQUEST"]);
});

test("a socket holds only so many subscriptions, and one that ends makes room", async () => {
  const dispatcher = await t.as("DISPATCHER");
  const board = () =>
    dispatcher.subscribe(`subscription ($id: ID!) { board(zoneId: $id) { full } }`, { id: town.zoneId });
  const open = [board(), board(), board()];
  await Promise.all(open.map((feed) => feed.next()));
  expect(await board().refusal()).toMatchObject({ code: "LIMIT_EXCEEDED" });
  open[0].stop();
  expect(await board().next()).toEqual({ board: { full: true } });
});

test("HTTP and WebSocket count against one rate, which is each caller's own", async () => {
  const [person, other] = [await t.person("ANALYST", "analyst@example.com"), await t.as("ANALYST")];
  // Opening the socket is the first of the five.
  for (const send of [TRANSPORTS.WebSocket, TRANSPORTS.HTTP, TRANSPORTS.WebSocket, TRANSPORTS.HTTP]) {
    expect((await send(person, "{ __typename }")).errors).toBeUndefined();
  }
  expect(await person.subscribe("{ __typename }").refusal()).toMatchObject({ code: "RATE_LIMITED" });
  const response = await person.post("{ __typename }");
  expect(response.status).toBe(429);
  expect(Number(response.headers.get("retry-after"))).toBeGreaterThan(0);
  expect(await other.ask("{ __typename }")).toEqual({ __typename: "Query" });
});

test("a socket that floods the server with pings is closed", async () => {
  const { send, closed } = await openSocket(t.url, (await t.as("ANALYST")).headers);
  for (let i = 0; i < 1_000; i++) send({ type: "ping" });
  expect(await closed).toBe(1008);
});
