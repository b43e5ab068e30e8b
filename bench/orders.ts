import { setTimeout as sleep } from "node:timers/promises";
import { Command } from "commander";
import pLimit from "p-limit";
import { Random } from "#model";
import { wholeNumber } from "../apps/cli/src/arguments.js";
import { Client } from "./load/client.js";
import { withDeployment } from "./load/deployment.js";
import { FEEDS, MUTATIONS } from "./load/documents.js";
import { percentile } from "./load/figures.js";
import { createLoadZone, newOrder, pause, resume, type LoadZone } from "./load/load-zone.js";
import { inScratchFolder, interruptibleRun, runBenchmark } from "./shared/processes.js";
import { table } from "./shared/table.js";

interface Options {
  orders: number;
  riders: number;
  kitchens: number;
  booked: number;
  quotes: number;
  spacedQuotes: number;
  stages: number;
  seed: number;
}

type Row = (string | number)[];

const HOUR_MS = 3_600_000;
/** Long enough that a quote cannot use the work done for the one before. */
const QUOTE_GAP_MS = 3_000;
const WARM_UP_QUOTES = 5;
/** The first stages of a zone route every order, and compile the solver. */
const WARM_UP_STAGES = 3;
const BOARD_READS_A_STAGE = 3;
const STAGE_TIMEOUT_MS = 60_000;

const QUOTE = "query ($input: QuoteDeliveryInput!) { quoteDelivery(input: $input) { servable eta } }";
const BOARD = FEEDS.board.replace("subscription", "query");
const LAST_STAGE = `query ($zoneId: ID!) {
  stages(zoneId: $zoneId, first: 1) { nodes { startedAt committedAt solveSeconds } } }`;

interface Stage {
  startedAt: string;
  committedAt: string;
  solveSeconds: number;
}

async function timed(request: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await request();
  return performance.now() - start;
}

function row(label: string, times: number[]): Row {
  return [label, times.length, ...[50, 95, 100].map((rank) => percentile(times, rank).toFixed(0))];
}

class OrderBenchmark {
  constructor(
    private readonly client: Client,
    private readonly adminKey: string,
    private readonly options: Options,
  ) {}

  /** The zone without bookings comes first, so that the database holds none while it is measured. */
  async measure(): Promise<Row[]> {
    const { orders, booked, quotes, spacedQuotes } = this.options;
    console.error(`Setting up ${orders} open orders…`);
    const zone = await this.createZone(0);
    const rows = await this.measureStages(zone, "no booked orders");
    await this.timeQuotes(zone, WARM_UP_QUOTES, 0);
    rows.push(row("Quote, back to back", await this.timeQuotes(zone, quotes, 0)));
    rows.push(row("Quote, one every 3 s", await this.timeQuotes(zone, spacedQuotes, QUOTE_GAP_MS)));
    await pause(this.client, this.adminKey, zone);

    console.error(`Setting up the same zone with ${booked} booked orders…`);
    return [...rows, ...(await this.measureStages(await this.createZone(booked), `${booked} booked orders`))];
  }

  /** The open orders are placed last, so that they are as old in both zones. */
  private async createZone(booked: number): Promise<LoadZone> {
    const { orders, riders, kitchens, seed } = this.options;
    const size = { orders: 0, riders, kitchens, boards: 1, ordersPerSecond: 0 };
    const zone = await createLoadZone(this.client, this.adminKey, `${booked} booked`, size, new Random(seed));
    const place = (count: number, random: Random, window: (random: Random) => object) =>
      pLimit(4).map(
        Array.from({ length: count }, () => ({
          ...newOrder(random.pick(zone.kitchens), random),
          ...window(random),
        })),
        (input) => this.client.send(zone.orderingKey, MUTATIONS.placeOrder, { input }),
      );
    await place(booked, new Random(seed + 1), (random) => ({
      deliverFrom: new Date(Date.now() + random.between(3, 14 * 24) * HOUR_MS),
    }));
    await place(orders, zone.random, () => ({}));
    return zone;
  }

  private async measureStages(zone: LoadZone, condition: string): Promise<Row[]> {
    for (let count = 0; count < WARM_UP_STAGES; count++) await this.runStage(zone);
    const stages: Stage[] = [];
    const boardTimes: number[] = [];
    const readBoard = () => this.client.send(zone.dispatcherKeys[0]!, BOARD, { zoneId: zone.zoneId });
    await readBoard();
    while (stages.length < this.options.stages) {
      stages.push(await this.runStage(zone));
      for (let count = 0; count < BOARD_READS_A_STAGE; count++) boardTimes.push(await timed(readBoard));
    }
    const wholeMs = ({ startedAt, committedAt }: Stage) => Date.parse(committedAt) - Date.parse(startedAt);
    const otherMs = (stage: Stage) => wholeMs(stage) - 1000 * stage.solveSeconds;
    return [
      row(`Stage, ${condition}`, stages.map(wholeMs)),
      row(`Stage without its search, ${condition}`, stages.map(otherMs)),
      row(`Board, ${condition}`, boardTimes),
    ];
  }

  /** Resuming a zone asks for a stage. */
  private async runStage(zone: LoadZone): Promise<Stage> {
    const { client, adminKey } = this;
    await pause(client, adminKey, zone);
    const askedAt = Date.now();
    await resume(client, adminKey, zone);
    while (Date.now() < askedAt + STAGE_TIMEOUT_MS) {
      await sleep(250);
      const { nodes } = await client.send<{ nodes: Stage[] }>(adminKey, LAST_STAGE, { zoneId: zone.zoneId });
      if (nodes[0] && Date.parse(nodes[0].startedAt) >= askedAt) return nodes[0];
    }
    throw new Error("No stage was committed within a minute.");
  }

  private async timeQuotes({ kitchens, orderingKey, random }: LoadZone, count: number, gapMs: number) {
    const times: number[] = [];
    while (times.length < count) {
      await sleep(gapMs);
      const { merchantId, to } = newOrder(random.pick(kitchens), random);
      times.push(await timed(() => this.client.send(orderingKey, QUOTE, { input: { merchantId, to } })));
    }
    return times;
  }
}

async function benchmark(options: Options): Promise<void> {
  const run = interruptibleRun();
  const rows = await inScratchFolder((folder) =>
    withDeployment(folder, { workers: 0 }, run, ({ adminKey, processes }) =>
      new OrderBenchmark(new Client(processes[0].url, run), adminKey, options).measure(),
    ),
  );
  console.log(
    `${options.orders} open orders and ${options.riders} riders, with no other load. Times in ms.\n`,
  );
  console.log(table(["Measure", "Count", "Median", "95th percentile", "Longest"], rows));
}

await runBenchmark(
  new Command()
    .description(
      "Time quotes, and stages and the board with and without booked orders, through a real server.",
    )
    .option("--orders <n>", "open orders", wholeNumber(1), 1_000)
    .option("--riders <n>", "riders on duty", wholeNumber(1), 400)
    .option("--kitchens <n>", "merchants", wholeNumber(1), 95)
    .option("--booked <n>", "orders booked for the next two weeks", wholeNumber(1), 10_000)
    .option("--quotes <n>", "quotes asked for back to back", wholeNumber(1), 300)
    .option("--spaced-quotes <n>", "quotes asked for 3 s apart", wholeNumber(1), 40)
    .option("--stages <n>", "stages timed in each zone", wholeNumber(1), 15)
    .option("--seed <n>", "for the places", wholeNumber(0), 1)
    .action(benchmark),
);
