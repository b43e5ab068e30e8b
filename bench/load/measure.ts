import pLimit from "p-limit";
import pg from "pg";
import { mixSeeds, Random } from "#model";
import { Client, RequestError } from "./client.js";
import type { Deployment, TiffinProcess } from "./deployment.js";
import { connectReceiver, createLoadZone, resume, type LoadZone, type ZoneSize } from "./load-zone.js";
import { FEEDS, MUTATIONS, type Stop } from "./documents.js";
import { Receiver } from "./receiver.js";
import { SAMPLES_A_MINUTE, takeSample, type Sample } from "./samples.js";
import { DELAY_TIMEOUT_MS, Routes } from "./routes.js";
import { CARRIED_SHARE, ZoneTraffic, type Delay } from "./zone-traffic.js";
import { readStageLog, type StageLog } from "./stage-log.js";
import { RequestScheduler, until, type Request } from "./request-scheduler.js";

const SAMPLE_MS = 60_000 / SAMPLES_A_MINUTE;
const TOLERATED_STEP_MS = 100;

/** Constant, unless the time of day is set or a virtual machine is paused. */
const clockOffset = () => Date.now() - performance.now();

export interface Load extends ZoneSize {
  /** The addresses of the map that the server has, if it has one. */
  doors?: Stop["at"][];
  zones: number;
  minutes: number;
  warmUpSeconds: number;
  seed: number;
}

/** Everything in it is of the measured time, from `from` to `to`. */
export interface Measured extends StageLog {
  from: number;
  to: number;
  requests: Request[];
  delays: Delay[];
  samples: Sample[];
  routes: Routes;
  processes: TiffinProcess[];
}

export async function measure(deployment: Deployment, load: Load, run: AbortController): Promise<Measured> {
  const { adminKey, processes } = deployment;
  const client = new Client(processes[0].url, run);
  const routes = new Routes();
  const receiver = await Receiver.start(run.signal);

  console.error("Setting up…");
  const loadZones: LoadZone[] = [];
  for (let zone = 1; zone <= load.zones; zone++) {
    const random = new Random(mixSeeds(load.seed, zone));
    loadZones.push(await createLoadZone(client, adminKey, `Zone ${zone}`, load, random, load.doors));
  }
  for (const loadZone of loadZones) await subscribeScreens(client, loadZone, routes);
  for (const loadZone of loadZones) await resume(client, adminKey, loadZone);
  for (const loadZone of loadZones) await fillBags(client, loadZone, routes, run.signal);
  for (const loadZone of loadZones) await connectReceiver(client, adminKey, loadZone, receiver);

  console.error(`Warming up for ${load.warmUpSeconds} s, then measuring for ${load.minutes} min…`);
  const begin = Date.now();
  const offset = clockOffset();
  const from = begin + load.warmUpSeconds * 1000;
  const to = from + load.minutes * 60_000;
  // The load goes on while the last delays and stages are awaited, so that they are measured under the same load.
  const scheduler = new RequestScheduler(client, run, to + Math.min(DELAY_TIMEOUT_MS, (to - from) / 3));
  const shifts = loadZones.map((loadZone) => new ZoneTraffic(loadZone, routes, scheduler));
  for (const shift of shifts) shift.begin(begin);

  const db = new pg.Client(deployment.databaseUrl).on("error", (error) => run.abort(error));
  run.signal.addEventListener("abort", () => void db.end());
  await db.connect();
  const samples: Sample[] = [];
  for (let at = from; at < to + SAMPLE_MS; at += SAMPLE_MS) {
    await until(Math.min(at, to));
    const stepMs = Math.round(Math.abs(clockOffset() - offset));
    if (stepMs > TOLERATED_STEP_MS)
      throw new Error(
        `The machine's clock jumped by ${stepMs} ms, which would count as latency. Run it again.`,
      );
    samples.push(await takeSample(deployment, db, { ...client.received, ...receiver.received }));
  }
  await scheduler.finished();

  const isMeasured = (time: number) => time >= from && time < to;
  return {
    ...{ from, to, samples, routes },
    ...(await readStageLog(db, from, to)),
    requests: scheduler.requests.filter(({ dueAt }) => isMeasured(dueAt)),
    delays: shifts.flatMap((shift) => shift.delays).filter(({ dueAt }) => isMeasured(dueAt)),
    processes: processes.map(({ stageTimes, warnings, ...rest }) => ({
      ...rest,
      stageTimes: stageTimes.filter(isMeasured),
      warnings: [...warnings],
    })),
  };
}

async function subscribeScreens(client: Client, loadZone: LoadZone, routes: Routes): Promise<void> {
  const { zoneId, riders, kitchens, dispatcherKeys } = loadZone;
  const limit = pLimit(8);
  await limit.map(riders, ({ id, key }) =>
    client.subscribe<{ rider: { route: Stop[] } }>(key, FEEDS.rider, { id }, ({ rider }) =>
      routes.receive(id, rider.route),
    ),
  );
  await limit.map(kitchens, ({ id, key }) => client.subscribe(key, FEEDS.kitchen, { merchantId: id }));
  await limit.map(dispatcherKeys, (key) => client.subscribe(key, FEEDS.board, { zoneId }));
}

/** Waits for the first plan, and has some of its orders picked up, as they would be in the middle of a shift. */
async function fillBags(client: Client, { riders, size }: LoadZone, routes: Routes, signal: AbortSignal) {
  const firstStop = (id: string) => routes.of(id)[0];
  while (!riders.some(({ id }) => firstStop(id))) {
    signal.throwIfAborted();
    await until(Date.now() + 250);
  }
  await pLimit(4).map(riders.slice(0, size.orders * CARRIED_SHARE), async ({ id, key }) => {
    const stop = firstStop(id);
    if (!stop) return;
    await client
      .send(key, MUTATIONS.reportPickedUp, { riderId: id, orderIds: [stop.order.id], at: new Date() })
      .catch((error) => {
        // A stage may have just given the order to another rider.
        if (!(error instanceof RequestError && error.code === "IMPOSSIBLE_TRANSITION")) throw error;
      });
  });
}
