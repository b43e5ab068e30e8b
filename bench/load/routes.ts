import type { Stop } from "./documents.js";

/** A delay whose route has not come after this long counts as never arriving. */
export const DELAY_TIMEOUT_MS = 20_000;

/** What the riders' phones have been sent, and when. */
export class Routes {
  private readonly routes = new Map<string, Stop[]>();
  private readonly gains = new Map<string, number[]>();
  private readonly awaited = new Map<string, (pickup: Stop) => void>();

  of(riderId: string): Stop[] {
    return this.routes.get(riderId) ?? [];
  }

  receive(riderId: string, route: Stop[]): void {
    const known = new Set(this.of(riderId).map((stop) => stop.order.id));
    this.routes.set(riderId, route);
    for (const stop of route) {
      if (stop.kind !== "PICKUP") continue;
      this.awaited.get(stop.order.id)?.(stop);
      const key = `${riderId} ${stop.order.id}`;
      if (!known.has(stop.order.id)) this.gains.set(key, [...(this.gains.get(key) ?? []), Date.now()]);
    }
  }

  /** When the order next appeared in the rider's route, or Infinity if it never did. */
  gainedAt(riderId: string, orderId: string, since: number): number {
    return this.gains.get(`${riderId} ${orderId}`)?.find((time) => time >= since) ?? Infinity;
  }

  /** When any rider is next sent a pickup of the order that passes `test`, or Infinity if none is in time. */
  nextPickup(orderId: string, test: (pickup: Stop) => boolean): Promise<number> {
    return new Promise((resolve) => {
      const end = (time: number) => {
        clearTimeout(timer);
        this.awaited.delete(orderId);
        resolve(time);
      };
      const timer = setTimeout(end, DELAY_TIMEOUT_MS, Infinity).unref();
      this.awaited.set(orderId, (pickup) => test(pickup) && end(Date.now()));
    });
  }
}
