import { createHmac } from "node:crypto";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Command } from "commander";
import { Agent } from "undici";
import { Random } from "#model";
import { wholeNumber } from "../apps/cli/src/arguments.js";
import { Client } from "./load/client.js";
import { withDeployment, type Deployment } from "./load/deployment.js";
import { percentile } from "./load/figures.js";
import { createLoadZone, newOrder, resume, type LoadZone } from "./load/load-zone.js";
import { inScratchFolder, interruptibleRun, runBenchmark } from "./shared/processes.js";
import { table } from "./shared/table.js";

interface Options {
  messages: number;
  bursts: number;
  checkout?: string;
}

const SECRET = "an invented secret";
/** About what a real order has in the fields that Tiffin does not read. */
const UNREAD_BYTES = 8_000;

const CONNECT =
  "mutation ($input: CreateShopConnectionInput!) { createShopConnection(input: $input) { url } }";
const NEWEST =
  "query ($merchantId: ID!) { shopMessages(merchantId: $merchantId, first: 1) { nodes { outcome } } }";

function shopifyBody(id: number, { kitchens, random }: LoadZone): string {
  const { to, customerName, address } = newOrder(kitchens[0]!, random);
  const now = new Date().toISOString();
  return JSON.stringify({
    ...{ id, name: `#${id}`, created_at: now, updated_at: now },
    ...{ financial_status: "paid", currency: "EUR", total_price: "23.50" },
    shipping_address: { name: customerName, address1: address, latitude: to.lat, longitude: to.lon },
    line_items: [{ name: "Dal", quantity: 2, properties: [{ name: "Allergies", value: "Nuts" }] }],
    shipping_lines: [{ title: "Local delivery", price: "3.00" }],
    unread: Array.from({ length: UNREAD_BYTES / 20 }, () => random.between(0, 1)),
  });
}

/** Sends them all at once, each on a new connection, and gives the milliseconds until each answer. */
async function sendBurst(url: URL, bodies: string[]): Promise<number[]> {
  const agent = new Agent();
  const start = performance.now();
  async function send(body: string): Promise<number> {
    const signature = createHmac("sha256", SECRET).update(body).digest("base64");
    const headers = { "x-shopify-topic": "orders/create", "x-shopify-hmac-sha256": signature };
    const request = { origin: url.origin, path: url.pathname, method: "POST" as const, headers, body };
    const answer = await agent.request(request);
    await answer.body.dump();
    if (answer.statusCode !== 200) throw new Error(`A message was answered with ${answer.statusCode}.`);
    return performance.now() - start;
  }
  return Promise.all(bodies.map(send)).finally(() => agent.destroy());
}

async function measure(
  { adminKey, processes: [server] }: Deployment,
  run: AbortController,
  options: Options,
) {
  const client = new Client(server.url, run);
  const size = { orders: 0, riders: 50, kitchens: 1, boards: 1, ordersPerSecond: 0 };
  const zone = await createLoadZone(client, adminKey, "Shop", size, new Random(1));
  await resume(client, adminKey, zone);
  const merchantId = zone.kitchens[0]!.id;
  const input = { merchantId, kind: "SHOPIFY", secret: SECRET };
  const { url } = await client.send<{ url: string }>(adminKey, CONNECT, { input });
  const newestOutcome = async () =>
    (await client.send<{ nodes: { outcome: string }[] }>(adminKey, NEWEST, { merchantId })).nodes[0]!.outcome;

  const rows = [];
  for (let burst = 1; burst <= options.bursts; burst++) {
    const bodies = Array.from({ length: options.messages }, (_, index) =>
      shopifyBody(burst * 1e6 + index, zone),
    );
    const start = performance.now();
    const answers = await sendBurst(new URL(url, server.url), bodies);
    let outcome;
    while ((outcome = await newestOutcome()) === "WAITING") await sleep(250);
    if (outcome !== "PLACED") throw new Error(`The last message's outcome is ${outcome}.`);
    const times = [percentile(answers, 50), percentile(answers, 100), performance.now() - start];
    rows.push([burst, ...times.map((ms) => (ms / 1000).toFixed(2))]);
  }
  return rows;
}

async function benchmark(options: Options): Promise<void> {
  const run = interruptibleRun();
  const checkout = options.checkout && resolve(options.checkout);
  const rows = await inScratchFolder((folder) =>
    withDeployment(folder, { checkout, workers: 0 }, run, (deployment) => measure(deployment, run, options)),
  );
  console.log(`${options.messages} new orders at once. Times in seconds.\n`);
  console.log(table(["Burst", "Median answer", "Last answer", "All placed"], rows));
}

await runBenchmark(
  new Command()
    .description("Time the answers to bursts of a shop's messages, through a real server.")
    .option("--messages <n>", "in each burst", wholeNumber(1), 500)
    .option("--bursts <n>", "the first meets a server that has just started", wholeNumber(1), 2)
    .option("--checkout <folder>", "measure the server of another built checkout")
    .action(benchmark),
);
