import type { OrderRow } from "../../domain/rows.js";
import { countBooked, findBooked } from "../../store/orders/booked.js";
import type { Services } from "../context.js";

export const UPCOMING_SHOWN = 50;

export type ReadUpcoming = () => Promise<{ orders: OrderRow[]; count: number }>;

/** Reads a merchant's booked orders when they are first asked for, and keeps the answer. */
export function upcomingReader({ db }: Services, merchantId: string): ReadUpcoming {
  let kept: ReturnType<ReadUpcoming> | undefined;
  async function read() {
    const orders = await findBooked(db, { merchantId }, UPCOMING_SHOWN);
    return {
      orders,
      count: orders.length < UPCOMING_SHOWN ? orders.length : await countBooked(db, { merchantId }),
    };
  }
  return () =>
    (kept ??= read().catch((error: unknown) => {
      kept = undefined;
      throw error;
    }));
}
