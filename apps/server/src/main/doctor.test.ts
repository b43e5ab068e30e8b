import { once } from "node:events";
import { mkdtemp, rm, truncate, writeFile } from "node:fs/promises";
import { createServer, request } from "node:http";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { ManualClock } from "../platform/clock.js";
import { TIME_ZONE_RULES } from "../platform/time-zones.js";
import { backUpIfDue } from "../services/backups/daily-backup.js";
import { checkTimeZoneRules } from "../services/doctor/clock.js";
import { checkPublicAddress } from "../services/doctor/public-address.js";
import { openDistrict } from "../testing/district.js";
import { createTestDatabase, startTestServer, useServer } from "../testing/index.js";
import { diagnose } from "./doctor.js";

const t = useServer({ config: { worker: false } });
const lines = (findings) => findings.map((finding) => Object.values(finding).join(" | ")).join("\n");

async function examine(config = {}, env = {}) {
  const port = Number(new URL(t.url).port);
  const found = await diagnose({ config: { ...t.services.config, port, ...config }, env, clock: t.clock });
  return Object.fromEntries(Object.entries(found).map(([subject, findings]) => [subject, lines(findings)]));
}

test("a working installation is told what it lacks, and a backup that fails or is late is a problem", async () => {
  const backupDir = await mkdtemp(join(tmpdir(), "tiffin-test-"));
  onTestFinished(() => rm(backupDir, { recursive: true }));
  const config = { ...t.services.config, backupDir, backupKeep: 1, port: Number(new URL(t.url).port) };
  await openDistrict(t);
  await backUpIfDue({ ...t.services, config });
  expect(await examine(config, { TIFFIN_PUBLICURL: "x" })).toMatchObject({
    Settings: expect.stringMatching(/^warning.*TIFFIN_PUBLICURL is not a setting/),
    Database: expect.stringMatching(/^ok.*up to date/),
    Disk: expect.stringContaining(`${backupDir} has`),
    Roads: expect.stringMatching(/^warning.*engine loads.*tiffin map add/),
    Server: expect.stringMatching(/^ok/),
    "Public address": expect.stringMatching(/^warning.*TIFFIN_PUBLIC_URL is not set/),
    // The test's clock is not Postgres's.
    Clock: expect.stringMatching(/^problem.*Postgres's.*set-ntp/),
    Backups: expect.stringMatching(/^ok.*daily-2026-03-10T120000Z/),
  });

  await truncate(join(backupDir, "daily-2026-03-10T120000Z.tiffin.gz"), 100);
  expect((await examine(config)).Backups).toMatch(/^problem.*cannot be read.*Delete it/);

  t.clock.advance(27 * 60);
  expect((await examine(config)).Backups).toMatch(/^problem.*over a day.*worker/);
  const broken = { ...config, backupDir: join(backupDir, "a file") };
  await writeFile(broken.backupDir, "");
  await backUpIfDue({ ...t.services, config: broken, log: t.services.log.child({}, { level: "silent" }) });
  expect(await examine(broken)).toMatchObject({
    Backups: expect.stringMatching(/^problem.*ENOTDIR.*last good one is.*TIFFIN_BACKUP_DIR/),
    Disk: expect.stringMatching(/problem.*a file \(ENOTDIR/),
  });
});

test("a wrong setting or database is named with its remedy, and the other checks go on", async () => {
  expect(await examine({}, { TIFFIN_PORT: "http" })).toEqual({
    Settings: expect.stringMatching(/^problem.*TIFFIN_PORT must/),
  });
  expect(await examine({ databaseUrl: `${t.databaseUrl}_typo` })).toMatchObject({
    Database: expect.stringMatching(/^problem.*does not exist.*createdb/),
    Server: expect.stringMatching(/^ok/),
  });
  expect((await examine({ databaseUrl: await createTestDatabase() })).Database).toMatch(
    /^warning.*migrations/,
  );
});

test("time zone rules are old from the second year after their release", () => {
  const levelAfter = (years) =>
    checkTimeZoneRules(new ManualClock(new Date(Date.UTC(Number.parseInt(TIME_ZONE_RULES) + years, 5))))
      .level;
  expect([levelAfter(1), levelAfter(2)]).toEqual(["ok", "warning"]);
});

test("a proxy is checked for callers' addresses, WebSockets and uploads", async () => {
  let [target, forwardedFor, isCareless] = [undefined, "10.0.0.1", false];
  const proxy = createServer(async (incoming, answer) => {
    const { method, url, headers } = incoming;
    const body = await buffer(incoming);
    if (isCareless && body.length > 1e6) return void answer.writeHead(413).end();
    const options = { method, headers: { ...headers, "x-forwarded-for": forwardedFor }, agent: false };
    const onward = request(new URL(url, target), options, (reply) =>
      reply.pipe(answer.writeHead(reply.statusCode, reply.headers)),
    );
    onward.on("error", () => answer.destroy()).end(body);
  }).on("upgrade", ({ url, headers }, socket) => {
    if (isCareless) return void socket.end("HTTP/1.1 400 Bad Request\r\n\r\n");
    const onward = connect(Number(target.port), target.hostname);
    const head = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
    onward.write(`GET ${url} HTTP/1.1\r\n${head.join("")}\r\n`);
    for (const end of [socket, onward]) end.on("error", () => undefined);
    socket.pipe(onward).pipe(socket);
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void proxy.close().closeAllConnections());
  const publicUrl = `http://127.0.0.1:${proxy.address().port}`;
  const server = await startTestServer({
    config: { databaseUrl: t.databaseUrl, worker: false, publicUrl, proxyHops: 1 },
  });
  onTestFinished(server.stop);
  target = new URL(server.url);
  const check = async (config = {}) =>
    lines(await checkPublicAddress({ ...server.services.config, ...config }));

  expect(await check()).toMatch(/^problem.*not HTTPS.*$/);
  expect(await check({ proxyHops: 0 })).toMatch(/runs with.*TIFFIN_PROXY_HOPS=1.*Restart/);
  [forwardedFor, isCareless] = ["10.0.0.1, 10.0.0.2", true];
  expect(await check()).toMatch(/Set TIFFIN_PROXY_HOPS=2.*\n.*WebSocket.*\n.*client_max_body_size/);
});
