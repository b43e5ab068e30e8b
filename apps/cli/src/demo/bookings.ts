import type { Random } from "#model";
import type { DayOrder } from "#simulator";

const BOOKED_SHARE = 0.08;
/** Windows begin on the quarter hour. */
const WINDOW_STEP_MINUTES = 15;
const WINDOW_MINUTES = 30;
const USUAL_DELIVERY_MINUTES = 30;
const LEAST_NOTICE_MINUTES = 45;
/** The day ends when the board is empty, so no booking may be left waiting then. */
const LAST_BOOKING_MINUTES = 60;

/** Has some of a day's orders placed earlier, for a window at the time when they would have come. */
export function withBookings(orders: DayOrder[], random: Random): DayOrder[] {
  const times = orders.map(({ placedAt }) => placedAt);
  const [first, last] = [Math.min(...times), Math.max(...times)];
  return orders.map((order) => {
    const canBeBooked =
      order.placedAt > first + LEAST_NOTICE_MINUTES && order.placedAt < last - LAST_BOOKING_MINUTES;
    if (!canBeBooked || random.next() >= BOOKED_SHARE) return order;
    const placedAt = random.between(first, order.placedAt - LEAST_NOTICE_MINUTES);
    const steps = Math.ceil((order.placedAt + USUAL_DELIVERY_MINUTES) / WINDOW_STEP_MINUTES);
    const deliverFrom = steps * WINDOW_STEP_MINUTES;
    return {
      ...order,
      placedAt,
      // The kitchen takes the prep time from these two, and starts when it is told to.
      readyAt: placedAt + order.readyAt - order.placedAt,
      quotedReadyAt: undefined,
      deliverFrom,
      dueAt: deliverFrom + WINDOW_MINUTES,
    };
  });
}
