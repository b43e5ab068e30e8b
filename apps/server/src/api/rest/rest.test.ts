import { OpenAPIClientAxios } from "openapi-client-axios";
import { expect, test } from "vitest";
import { km, openDistrict } from "../../testing/district.js";
import { useServer } from "../../testing/index.js";

const t = useServer();

/** Knows nothing of the API but what its OpenAPI document says. */
function generateClient(token) {
  const axiosConfigDefaults = {
    headers: token && { authorization: `Bearer ${token}` },
    validateStatus: null,
    proxy: false,
  };
  return new OpenAPIClientAxios({ definition: `${t.url}/api/v1/openapi.json`, axiosConfigDefaults }).init();
}

async function openTill() {
  const d = await openDistrict(t);
  await d.addRider();
  return {
    d,
    order: { merchantId: d.merchantId, to: km(1) },
    api: await generateClient((await t.as("ORDERING", { merchantId: d.merchantId })).token),
  };
}

test("a generated client quotes, creates, reads, changes and cancels", async () => {
  const { d, order, api } = await openTill();
  expect((await api.quoteDelivery(null, order)).data).toMatchObject({
    servable: true,
    km: expect.closeTo(1, 1),
  });
  const dueAt = d.inMinutes(50).toISOString();
  const { status, headers, data } = await api.createDelivery(null, {
    ...order,
    dueAt,
    cashToCollect: 1250,
    note: "Ring",
  });
  const { id } = data;
  expect([status, headers.location]).toEqual([201, `/api/v1/deliveries/${id}`]);
  await t.settled();
  expect((await api.getDelivery({ id })).data).toMatchObject({
    dueAt,
    cashToCollect: 1250,
    rider: { name: "Rider 1" },
  });
  expect((await api.changeDelivery({ id }, { note: null, size: 2 })).data).toMatchObject({
    note: null,
    size: 2,
  });
  expect((await api.cancelDelivery({ id })).data.state).toBe("CANCELLED");
  expect((await api.changeDelivery({ id }, { size: 3 })).status).toBe(409);
});

test("the document has the fields of PlaceOrderInput, and those of the answer", async () => {
  const { order, api } = await openTill();
  const { paths, components } = api.api.definition;
  const { __type } = await t.admin.ask(`{ __type(name: "PlaceOrderInput") { inputFields { name } } }`);
  const { properties, required } = paths["/deliveries"].post.requestBody.content["application/json"].schema;
  expect(Object.keys(properties).sort()).toEqual(__type.inputFields.map(({ name }) => name).sort());
  expect(required).toEqual(["merchantId"]);
  expect(Object.keys((await api.createDelivery(null, order)).data)).toEqual(
    components.schemas.Delivery.required,
  );
});

test("an Idempotency-Key makes one order of several requests, and cannot be used for another", async () => {
  const { order, api } = await openTill();
  const key = { "Idempotency-Key": "k".repeat(200) };
  const [first, second] = await Promise.all([api.createDelivery(key, order), api.createDelivery(key, order)]);
  expect([second.status, second.data.id]).toEqual([201, first.data.id]);
  expect((await api.createDelivery(key, { ...order, size: 2 })).data).toMatchObject({
    status: 409,
    field: "Idempotency-Key",
  });
});

test("refusals are problem+json, and name the field", async () => {
  const { order, api } = await openTill();
  const stranger = await openTill();
  const { id } = (await api.createDelivery(null, order)).data;
  const refusals = [
    [await (await generateClient()).getDelivery({ id }), { status: 401 }],
    [await stranger.api.getDelivery({ id }), { status: 403 }],
    [await stranger.api.createDelivery(null, order), { status: 403, field: "merchantId" }],
    [await api.getDelivery({ id: "none" }), { status: 404 }],
    [
      await api.createDelivery(null, { ...order, size: 0 }),
      { status: 400, field: "size", detail: "It must be from 1 to 1000." },
    ],
    [await api.createDelivery(null, { ...order, tip: 1.5 }), { status: 400, field: "tip" }],
    [await api.createDelivery(null, { ...order, colour: "red" }), { status: 400, field: "colour" }],
    [await api.createDelivery(null, { ...order, to: km(50) }), { status: 422, code: "OUTSIDE_ZONE" }],
    [await api.post("/deliveries", "{", { transformRequest: [] }), { status: 400, code: "BAD_REQUEST" }],
  ];
  for (const [{ status, headers, data }, problem] of refusals) {
    expect(data).toMatchObject(problem);
    expect([status, headers["content-type"]]).toEqual([
      problem.status,
      "application/problem+json; charset=utf-8",
    ]);
  }
});
