import { auditServer } from "graphql-http";
import { beforeAll, describe, expect, test } from "vitest";
import { sessionIn, TEST_PASSWORD as password, useServer } from "../../testing/index.js";
import { openSocket } from "../../testing/socket.js";

const SIGN_IN = `mutation ($email: String!, $password: String!) { signIn(email: $email, password: $password) { id } }`;
const VIEWER = "{ viewer { role } }";
const email = "dispatcher@example.com";

async function viewerOverSocket(url, headers) {
  const { send, receive } = await openSocket(url, headers);
  send({ id: "1", type: "subscribe", payload: { query: VIEWER } });
  return (await receive()).payload.data.viewer;
}

describe("on plain HTTP", () => {
  const t = useServer({ config: { worker: false } });
  let cookie;
  beforeAll(async () => {
    cookie = `tiffin-session=${(await t.person("DISPATCHER", email)).token}`;
  });

  test("passes every MUST audit of graphql-http", async () => {
    const musts = (await auditServer({ url: `${t.url}/graphql` })).filter(({ name }) =>
      name.startsWith("MUST"),
    );
    expect(musts.length).toBeGreaterThan(10);
    expect(musts.filter(({ status }) => status !== "ok").map(({ name }) => name)).toEqual([]);
  });

  test("the session cookie is hidden from scripts and other sites, and signing out clears it", async () => {
    const response = await t.nobody.post(SIGN_IN, { email, password });
    expect(response.headers.get("set-cookie")).toMatch(
      /^tiffin-session=[\w-]{32}; Max-Age=\d+; Path=\/; HttpOnly; SameSite=Lax$/,
    );
    const cookie = `tiffin-session=${await sessionIn(response)}`;
    expect((await t.nobody.post("mutation { signOut }", {}, { cookie })).headers.get("set-cookie")).toContain(
      "Max-Age=0",
    );
  });

  test("the cookie works from the console's own origin", async () => {
    const response = await t.nobody.post(VIEWER, {}, { cookie, origin: t.url });
    expect((await response.json()).data.viewer).toEqual({ role: "DISPATCHER" });
    expect(await viewerOverSocket(t.url, { cookie, origin: t.url })).toEqual({ role: "DISPATCHER" });
  });

  test.each(["https://other.example", "http://127.0.0.1:1", "null"])(
    "a page at %s is refused",
    async (origin) => {
      const response = await t.nobody.post(VIEWER, {}, { cookie, origin });
      expect(response.status).toBe(403);
      expect(response.headers.get("access-control-allow-origin")).toBeNull();
      await expect(openSocket(t.url, { cookie, origin })).rejects.toThrow("403");
    },
  );

  test("a form or a link cannot run a mutation, even with no Origin", async () => {
    const query = "mutation { signOut }";
    const link = `${t.url}/graphql?${new URLSearchParams({ query })}`;
    const responses = await Promise.all([
      t.nobody.post(query, {}, { cookie, "content-type": "text/plain" }),
      fetch(`${t.url}/graphql`, {
        method: "POST",
        headers: { cookie },
        body: new URLSearchParams({ query }),
      }),
      fetch(link, { headers: { cookie } }),
      fetch(link, { headers: { cookie, "apollo-require-preflight": "1" } }),
    ]);
    expect(responses.map(({ status }) => status)).toEqual([400, 400, 400, 405]);
    expect(await viewerOverSocket(t.url, { cookie })).toEqual({ role: "DISPATCHER" });
  });

  test.each(["/", "/graphql", "/no-such-page"])("%s has the security headers", async (path) => {
    const headers = Object.fromEntries((await fetch(t.url + path)).headers);
    expect(headers).toMatchObject({ "x-frame-options": "DENY", "x-content-type-options": "nosniff" });
    expect(headers["content-security-policy"]).toMatch(/^default-src 'self';(?!.*script-src)/);
    expect(headers).not.toHaveProperty("x-powered-by");
    expect(headers).not.toHaveProperty("strict-transport-security");
  });
});

describe("behind a TLS proxy", () => {
  const origin = "https://tiffin.example.com";
  const t = useServer({
    config: { worker: false, publicUrl: origin, proxyHops: 1, limits: { signInAttempts: 2 } },
  });
  const proxied = (from) => ({ origin, "x-forwarded-proto": "https", "x-forwarded-for": from });
  beforeAll(() => t.person("DISPATCHER", email).then(() => {}));

  test("cookies are secure, links are public, and only the public origin is let in", async () => {
    const headers = proxied("192.0.2.1");
    const response = await t.nobody.post(SIGN_IN, { email, password }, headers);
    expect(response.headers.get("set-cookie")).toMatch(
      /^__Host-tiffin-session=.*; HttpOnly; Secure; SameSite=Lax$/,
    );
    expect(response.headers.get("strict-transport-security")).toContain("max-age=");
    expect(t.setupUrl.startsWith(`${origin}/setup?token=`)).toBe(true);

    const cookie = `tiffin-session=${await sessionIn(response)}`;
    expect(await viewerOverSocket(t.url, { ...headers, cookie: `__Host-${cookie}` })).toEqual({
      role: "DISPATCHER",
    });
    expect(await viewerOverSocket(t.url, { ...headers, cookie })).toBeNull();
    await expect(openSocket(t.url, { ...headers, origin: "http://tiffin.example.com" })).rejects.toThrow(
      "403",
    );
  });

  test("wrong passwords lock out the address that the proxy saw, on either transport, and nobody else", async () => {
    const signIn = async (from, password) =>
      (await (await t.nobody.post(SIGN_IN, { email, password }, proxied(from))).json()).errors?.[0].extensions
        .code;
    const codes = await Promise.all(
      [1, 2, 3, 4].map((claim) => signIn(`198.51.100.${claim}, 192.0.2.2`, "a guess")),
    );
    expect(codes.sort()).toEqual(["RATE_LIMITED", "RATE_LIMITED", "UNAUTHENTICATED", "UNAUTHENTICATED"]);
    expect(await signIn("192.0.2.2", password)).toBe("RATE_LIMITED");

    const { send, receive } = await openSocket(t.url, proxied("192.0.2.2"));
    send({ id: "1", type: "subscribe", payload: { query: SIGN_IN, variables: { email, password } } });
    expect((await receive()).payload.errors[0].extensions.code).toBe("RATE_LIMITED");
    expect(await signIn("192.0.2.3", password)).toBeUndefined();
  });
});
