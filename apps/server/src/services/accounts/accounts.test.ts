import { describe, expect, onTestFinished, test } from "vitest";
import {
  sessionIn,
  sql,
  startTestServer,
  TEST_PASSWORD as password,
  useServer,
} from "../../testing/index.js";
import { openTown } from "../../testing/town.js";

const VIEWER = `{ viewer { name role email zoneIds } }`;
const SET_UP = `mutation ($input: SetUpInput!) { setUp(input: $input) { role zoneIds } }`;
const SIGN_IN = `mutation ($email: String!, $password: String!) { signIn(email: $email, password: $password) { id } }`;
const INVITE = `mutation ($input: AccessInput!) { invite(input: $input) { url person { id status } } }`;
const RENEW = `mutation ($id: ID!) { renewInvitation(personId: $id) { url } }`;
const ACCEPT = `mutation ($input: AcceptInvitationInput!) { acceptInvitation(input: $input) { role } }`;
const REMOVE = `mutation ($id: ID!) { removePerson(personId: $id) }`;
const UPDATE = `mutation ($id: ID!, $input: AccessInput!) { updatePerson(personId: $id, input: $input) { role } }`;
const STEP = `mutation { stepIntoRole(role: ADMIN) { token } }`;

const tokenOf = (url) => new URL(url).searchParams.get("token");

describe("a new installation", () => {
  const t = useServer();
  const viewerOf = async (client) => (await client.ask(VIEWER)).viewer;

  test("makes one administrator by its set-up link, however many try at once", async () => {
    expect(await t.nobody.ask(`{ server { needsSetup } viewer { id } }`)).toEqual({
      server: { needsSetup: true },
      viewer: null,
    });
    const input = { token: tokenOf(t.setupUrl), name: "Owner", email: "owner@example.com", password };
    expect(await t.nobody.refusal(SET_UP, { input: { ...input, token: "guess" } })).toMatchObject({
      code: "UNAUTHENTICATED",
    });
    expect(await t.nobody.refusal(SET_UP, { input: { ...input, password: "short" } })).toMatchObject({
      code: "INVALID_INPUT",
      field: "input.password",
    });

    const results = await Promise.all([1, 2].map(() => t.nobody.request(SET_UP, { input })));
    expect(results.flatMap(({ data }) => data?.setUp ?? [])).toEqual([{ role: "ADMIN", zoneIds: null }]);
    expect(await t.nobody.ask(`{ server { needsSetup } }`)).toEqual({ server: { needsSetup: false } });
  });

  test("keeps its only administrator", async () => {
    const { id } = await t.db.account.findFirstOrThrow({ where: { role: "ADMIN" } });
    expect(await t.admin.refusal(REMOVE, { id })).toMatchObject({ code: "CONFLICT" });
    const input = { name: "Owner", role: "ANALYST" };
    expect(await t.admin.refusal(UPDATE, { id, input })).toMatchObject({ code: "CONFLICT" });
  });

  test("signs in and out, and does not say which of address and password was wrong", async () => {
    const wrong = await t.nobody.refusal(SIGN_IN, { email: "owner@example.com", password: "not this one" });
    expect(wrong.code).toBe("UNAUTHENTICATED");
    expect(await t.nobody.refusal(SIGN_IN, { email: "stranger@example.com", password })).toEqual(wrong);

    const owner = t.client(
      await sessionIn(await t.nobody.post(SIGN_IN, { email: " Owner@Example.com", password })),
    );
    expect(await viewerOf(owner)).toMatchObject({ name: "Owner", email: "owner@example.com" });
    await owner.ask(`mutation { signOut }`);
    expect(await viewerOf(owner)).toBeNull();
  });

  test("takes an invitation once, and a failed try does not use it up", async () => {
    const { invite } = await t.admin.ask(INVITE, { input: { name: "Analyst 1", role: "ANALYST" } });
    expect(invite.person.status).toBe("INVITED");
    const input = { token: tokenOf(invite.url), email: "analyst@example.com", password };
    const refusal = (change) => t.nobody.refusal(ACCEPT, { input: { ...input, ...change } });

    expect(await refusal({ email: null, password: null })).toMatchObject({ field: "input.email" });
    expect(await refusal({ email: "owner@example.com" })).toMatchObject({
      code: "CONFLICT",
      field: "input.email",
    });
    expect(await t.nobody.ask(ACCEPT, { input })).toEqual({ acceptInvitation: { role: "ANALYST" } });
    expect(await refusal({})).toMatchObject({ code: "UNAUTHENTICATED" });
    expect(await t.admin.ask(`{ people(search: "ANALYST@") { nodes { name status } } }`)).toEqual({
      people: { nodes: [{ name: "Analyst 1", status: "ACTIVE" }] },
    });
  });

  test("refuses a link or a session that has expired", async () => {
    const person = await t.person("ANALYST", "expired@example.com");
    const { renewInvitation } = await t.admin.ask(RENEW, { id: person.id });
    await t.db.credential.updateMany({ where: { accountId: person.id }, data: { expiresAt: new Date(0) } });
    expect(await viewerOf(person)).toBeNull();
    const input = { token: tokenOf(renewInvitation.url), email: "expired@example.com", password };
    expect(await t.nobody.refusal(ACCEPT, { input })).toMatchObject({ code: "UNAUTHENTICATED" });
  });

  test("resets a password by a new link, which is no session itself and ends the old ones", async () => {
    const person = await t.person("DISPATCHER", "forgot@example.com");
    const token = tokenOf((await t.admin.ask(RENEW, { id: person.id })).renewInvitation.url);
    expect(await viewerOf(t.client(token))).toBeNull();
    await t.nobody.ask(ACCEPT, { input: { token, email: "forgot@example.com", password: "something else" } });
    expect(await viewerOf(person)).toBeNull();
  });

  test("changes a password, and ends the other sessions", async () => {
    const email = "context@example.com";
    const here = await t.person("DISPATCHER", email);
    const there = t.client(await sessionIn(await t.nobody.post(SIGN_IN, { email, password })));
    const change = `mutation ($old: String!) { changePassword(currentPassword: $old, newPassword: "the new password") }`;
    expect(await here.refusal(change, { old: "a guess" })).toMatchObject({ field: "currentPassword" });
    await here.ask(change, { old: password });

    expect(await viewerOf(here)).not.toBeNull();
    expect(await viewerOf(there)).toBeNull();
    await t.nobody.ask(SIGN_IN, { email, password: "the new password" });
  });

  test.each([
    [{ role: "MERCHANT" }, "INVALID_INPUT", "input.merchantId"],
    [{ role: "RIDER", riderId: "none" }, "NOT_FOUND", "input.riderId"],
    [{ role: "ANALYST", merchantId: "any" }, "INVALID_INPUT", "input.merchantId"],
    [{ role: "ANALYST", zoneIds: [] }, "INVALID_INPUT", "input.zoneIds"],
    [{ role: "ANALYST", zoneIds: ["none"] }, "NOT_FOUND", "input.zoneIds"],
    [{ role: "ADMIN", zoneIds: ["any"] }, "INVALID_INPUT", "input.zoneIds"],
    [{ role: "ORDERING" }, "INVALID_INPUT", "input.role"],
    [{ role: "ANALYST", name: " " }, "INVALID_INPUT", "input.name"],
  ])("refuses to invite %j", async (input, code, field) => {
    expect(await t.admin.refusal(INVITE, { input: { name: "New", ...input } })).toMatchObject({
      code,
      field,
    });
  });

  test("stores no password, session or key, and a revoked key stops at once", async () => {
    const person = await t.person("ANALYST", "stored@example.com");
    const key = await t.as("ORDERING");
    const stored = JSON.stringify(await sql(t.databaseUrl, `SELECT * FROM "Account", "Credential"`));
    expect(stored).toContain("stored@example.com");
    for (const secret of [password, person.token, key.token]) expect(stored).not.toContain(secret);

    expect(await t.admin.ask(`{ apiKeys { ending } }`)).toEqual({
      apiKeys: [{ ending: key.token.slice(-4) }],
    });
    await t.admin.ask(`mutation ($id: ID!) { revokeApiKey(apiKeyId: $id) }`, { id: key.id });
    expect(await viewerOf(key)).toBeNull();
  });

  test.each([
    ["MERCHANT", "Merchant", "merchantId", "addMerchant", "kitchen(merchantId: $id)"],
    ["RIDER", "Rider", "riderId", "addRider", "rider(id: $id)"],
  ])(
    "archiving a %s ends their sessions, keys, links and subscriptions",
    async (role, type, key, add, feed) => {
      const town = await openTown(t.admin, type);
      const [id, otherId] = [await town[add](`${type} 1`), await town[add](`${type} 2`)];
      const input = { name: "New", role, [key]: id };
      const link = async () => tokenOf((await t.admin.ask(INVITE, { input })).invite.url);
      const device = t.client(
        await sessionIn(await t.nobody.post(ACCEPT, { input: { token: await link() } })),
      );
      const [unused, apiKey, other] = [
        await link(),
        await t.as(role, input),
        await t.as(role, { [key]: otherId }),
      ];
      const screen = device.subscribe(`subscription ($id: ID!) { ${feed} { __typename } }`, { id });
      await screen.next();

      await t.admin.ask(`mutation { update${type}(${key}: "${id}", input: { archived: true }) { id } }`);
      expect(await screen.ended).toBe(4403);
      expect([await viewerOf(device), await viewerOf(apiKey)]).toEqual([null, null]);
      expect(await t.nobody.refusal(ACCEPT, { input: { token: unused } })).toMatchObject({
        code: "UNAUTHENTICATED",
      });
      expect(await t.admin.refusal(INVITE, { input })).toMatchObject({ field: `input.${key}` });
      expect(await viewerOf(other)).toMatchObject({ role });
    },
  );

  test("lets nobody step into a role", async () => {
    expect(await t.nobody.refusal(STEP)).toMatchObject({ code: "FORBIDDEN" });
  });
});

describe("the demo", () => {
  const t = useServer({ config: { demo: true } });

  test("needs no set-up, and its roles are worthless on a real server with the same database", async () => {
    expect(t.setupUrl).toBeUndefined();
    const { token } = (await t.nobody.ask(STEP)).stepIntoRole;
    expect((await t.client(token).ask(VIEWER)).viewer.role).toBe("ADMIN");

    const real = await startTestServer({ config: { databaseUrl: t.databaseUrl } });
    onTestFinished(real.stop);
    expect((await real.client(token).ask(VIEWER)).viewer).toBeNull();
  });
});
