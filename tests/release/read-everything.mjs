import { buildSchema, getNamedType, isLeafType } from "graphql";

const DAYS = `from: "2026-03-06", to: "2026-03-10"`;

/** These hold the port that the server was asked on. */
const OF_THE_REQUEST = ["trackingUrl"];

/** Every field of a type that takes no arguments. A nested thing that has an id is read by a query of its own. */
function selectionOf(type, isNested = false) {
  const fields = Object.values(type.getFields()).filter(
    ({ name, args }) => args.length === 0 && !OF_THE_REQUEST.includes(name),
  );
  if (isNested && /^(Zone|Merchant|Rider|Order|Stage)$/.test(type.name)) return "{ id }";
  const selections = fields.map(({ name, type: wrapped }) => {
    const inner = getNamedType(wrapped);
    return isLeafType(inner) ? name : `${name} ${selectionOf(inner, name !== "nodes")}`;
  });
  return `{ ${selections.join(" ")} }`;
}

/** Asks for everything that is stored, and returns each query with its caller's token and its answer. */
export async function readEverything({ request }, schemaText, access) {
  const queries = buildSchema(schemaText).getQueryType().getFields();
  const answers = [];
  async function read(name, args, { token, selection } = {}) {
    selection ??= selectionOf(getNamedType(queries[name].type));
    const query = `{ ${name}${args ? `(${args})` : ""} ${selection} }`;
    const { data } = await request(query, undefined, token);
    answers.push({ query, token, data });
    return data[name]?.nodes ?? data[name];
  }

  await read("people");
  await read("apiKeys");
  await read("invitation", `token: "${access.invitation}"`, { token: "" });
  for (const token of access.tokens) await read("viewer", "", { token });

  for (const zone of (await read("zones")).filter(({ id }) => id !== access.wrong.zoneId)) {
    const inZone = `zoneId: "${zone.id}"`;
    await read("board", inZone);
    await read("events", `${inZone}, first: 500`);
    for (const archived of [false, true]) {
      for (const { id } of await read("riders", `${inZone}, archived: ${archived}, first: 20`))
        await read("riderStatement", `riderId: "${id}", ${DAYS}`);
      for (const { id } of await read("merchants", `${inZone}, archived: ${archived}`)) {
        await read("kitchen", `merchantId: "${id}"`);
        await read("merchantRecord", `merchantId: "${id}"`);
        await read("merchantStatement", `merchantId: "${id}", ${DAYS}`);
        await read("shopMessages", `merchantId: "${id}"`);
        await read("shopConnections", `merchantId: "${id}"`, { selection: "{ id kind }" });
      }
    }
    for (const { id, proofMethod, trackingToken } of await read("orders", `${inZone}, first: 50`)) {
      if (proofMethod === "PHOTO") await read("proofImage", `orderId: "${id}"`, { selection: "" });
      const query = `{ tracking(token: "${trackingToken}") ${selectionOf(getNamedType(queries.tracking.type))} }`;
      if (trackingToken) answers.push({ query, token: "", data: (await request(query, undefined, "")).data });
    }
    for (const { id } of await read("stages", `${inZone}, first: 100`, { selection: "{ nodes { id } }" })) {
      const { orderCount } = await read("stage", `id: "${id}"`);
      const outcome =
        "{ km costByStageWeights { total } plan { routes { riderId stops { orderId kind } } } }";
      const selection = `{ recorded ${outcome} alternative ${outcome} }`;
      if (orderCount > 0) await read("whatIf", `stageId: "${id}", input: {}`, { selection });
    }
    for (const { id } of await read("webhooks", inZone))
      await read("webhookDeliveries", `webhookId: "${id}"`);
    await read("zoneMoney", `${inZone}, ${DAYS}`);
    await read("zoneLearning", inZone);
    await read("smsAccount", inZone);
    await read("report", `${inZone}, ${DAYS}`);
    await read("ordersCsv", `${inZone}, ${DAYS}`);
    await read("stagesCsv", inZone);
  }
  return answers;
}
