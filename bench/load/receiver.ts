import { createECDH, randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

/** Accepts every webhook and push, on loopback, and counts them. */
export class Receiver {
  readonly received = { webhooks: 0, pushes: 0 };
  private readonly server = createServer((request, response) => {
    this.received[request.url === "/webhook" ? "webhooks" : "pushes"]++;
    request.resume().on("end", () => response.writeHead(201).end());
  });

  /** It listens until `signal` is aborted. */
  static async start(signal: AbortSignal): Promise<Receiver> {
    const receiver = new Receiver();
    signal.addEventListener("abort", () => receiver.server.close().closeAllConnections());
    await once(receiver.server.listen(0, "127.0.0.1"), "listening");
    return receiver;
  }

  get webhookUrl(): string {
    return this.urlOf("webhook");
  }

  newPushSubscription() {
    const auth = randomBytes(16).toString("base64url");
    const p256dh = createECDH("prime256v1").generateKeys("base64url");
    return { endpoint: this.urlOf(`push/${auth}`), p256dh, auth };
  }

  private urlOf(path: string): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}/${path}`;
  }
}
