import { getEventListeners } from "node:events";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { startReceiver } from "../../services/webhooks/testing/receiver.js";
import { checkedAddresses, isPublicAddress } from "./address-guard.js";
import { post } from "./post.js";

const answering = (...addresses) => vi.fn(async () => addresses.map((address) => ({ address, family: 4 })));

// These two functions open no connection: the addresses are only text.
describe("the address rules", () => {
  it.each([
    ...["0.0.0.0", "127.0.0.1", "10.1.2.3", "172.16.0.1", "192.168.1.1", "100.64.0.1", "169.254.1.1"],
    ...[
      "198.18.0.1",
      "224.0.0.1",
      "255.255.255.255",
      "::",
      "::1",
      "fe80::1",
      "fd00::1",
      "fec0::1",
      "ff02::1",
    ],
    ...["::ffff:10.0.0.1", "::a00:1", "64:ff9b::a00:1", "2002:a00:1::1", "not an address"],
  ])("count %s as private", (address) => {
    expect(isPublicAddress(address)).toBe(false);
  });

  it.each(["11.0.0.1", "172.32.0.1", "2a00:1::1"])("count %s as public", (address) => {
    expect(isPublicAddress(address)).toBe(true);
  });

  it("accept a name only if all of its addresses are public", async () => {
    const check = (resolve) =>
      checkedAddresses(new URL("https://shop.test"), { allowPrivate: false, resolve });
    await expect(check(answering("11.0.0.1"))).resolves.toHaveLength(1);
    await expect(check(answering("11.0.0.1", "10.0.0.1"))).rejects.toThrow("is a private address");
    await expect(check(() => Promise.reject(new Error("ENOTFOUND")))).rejects.toThrow("could not be found");
  });
});

// Every address here, and every answer of the resolver, is the test's own server.
describe("post", () => {
  let receiver;
  beforeEach(async () => void (receiver = await startReceiver()));
  afterEach(() => receiver.stop());

  const send = (host, guard, signal = new AbortController().signal) =>
    post(
      { url: `http://${host}:${receiver.port}/orders`, headers: {}, body: "{}" },
      { allowPrivate: true, resolve: answering("127.0.0.1"), ...guard },
      signal,
    );

  it.each(["localhost", "127.0.0.1", "2130706433", "0x7f.1", "[::ffff:127.0.0.1]"])(
    "refuses %s without connecting",
    async (host) => {
      expect((await send(host, { allowPrivate: false })).error).toContain("is a private address");
      expect(receiver.connections).toBe(0);
    },
  );

  it("sends to a private address that the operator allows, after one look-up", async () => {
    const resolve = answering("127.0.0.1");
    expect(await send("localhost", { resolve })).toEqual({ status: 204, error: null });
    expect(resolve).toHaveBeenCalledOnce();
    expect(receiver.messages).toMatchObject([
      { body: "{}", headers: { host: `localhost:${receiver.port}` } },
    ]);
  });

  it("leaves nothing on the signal, which would keep the connection in memory until its time is up", async () => {
    const { signal } = new AbortController();
    await send("127.0.0.1", {}, signal);
    await expect.poll(() => getEventListeners(signal, "abort")).toEqual([]);
  });

  it("does not follow a redirect", async () => {
    receiver.answer = (response) => response.writeHead(307, { location: "/elsewhere" }).end();
    expect(await send("127.0.0.1", {})).toEqual({
      status: 307,
      error: expect.stringContaining("not followed"),
    });
    expect(receiver.messages.map(({ path }) => path)).toEqual(["/orders"]);
  });

  it("does not wait for the end of an answer", async () => {
    receiver.answer = (response) => response.writeHead(200).write("and more");
    expect(await send("127.0.0.1", {})).toEqual({ status: 200, error: null });
  });

  it("reports silence and a broken connection", async () => {
    const timeout = new AbortController();
    receiver.answer = () => timeout.abort();
    expect((await send("127.0.0.1", {}, timeout.signal)).error).toBe("The receiver did not answer in time.");
    receiver.answer = (response) => response.destroy();
    expect((await send("127.0.0.1", {})).error).toBe("The connection failed (ECONNRESET).");
  });
});
