import type { DayOrder } from "#simulator";
import type { Session } from "./api.js";
import {
  CANCEL_ORDER,
  DELAY_ORDER,
  FOLLOW_KITCHEN,
  PLACE_ORDER,
  REPORT_PREPARING,
  REPORT_READY,
  type TicketView,
} from "./operations.js";
import { particulars } from "./particulars.js";
import type { Surroundings } from "./surroundings.js";
import { iso, MINUTE, type DayClock } from "./time.js";

/** A kitchen asks for more time in steps of this many minutes, as the merchant's screen does. */
const DELAY_STEP = 5;
/** The share of overruns that a kitchen owns up to. The rest are left for the dispatcher to notice. */
const CANDID_SHARE = 0.7;

interface Ticket {
  readyAt: number;
  /** The delay that `readyAt` already allows for. */
  delayMinutes: number;
}

/** A merchant, who sends in a day's orders and cooks them, along with any that a visitor enters. */
export class SimulatedKitchen {
  private readonly tickets = new Map<string, Ticket>();
  /** The external ids of the orders being sent, which the subscription may show before the answer comes. */
  private readonly sending = new Set<string | null>();

  constructor(
    private readonly merchantId: string,
    private readonly session: Session,
    private readonly around: Surroundings,
  ) {}

  async place(order: DayOrder, externalId: string, timeOf: DayClock): Promise<void> {
    const { to, size, placedAt, quotedReadyAt, dueAt } = order;
    const { invention } = this.around;
    const at = (minute?: number) => (minute === undefined ? undefined : iso(timeOf(minute)));
    const times = { placedAt: at(placedAt), quotedReadyAt: at(quotedReadyAt), dueAt: at(dueAt) };
    const words = invention && particulars(size ?? 1, invention.random);
    const input = { merchantId: this.merchantId, externalId, to, size, ...times, ...words };
    this.sending.add(externalId);
    const { id } = await this.session
      .send(PLACE_ORDER, { input })
      .finally(() => this.sending.delete(externalId));
    const ticket = this.cook(id, timeOf(order.readyAt));
    this.embellish(id, ticket, timeOf(placedAt), timeOf(quotedReadyAt ?? order.readyAt));
  }

  /** Watches the merchant's screen for what a visitor does. Returns the function that stops. */
  follow(): () => void {
    return this.session.follow(FOLLOW_KITCHEN, { merchantId: this.merchantId }, ({ orders }) => {
      for (const order of orders) this.see(order);
    });
  }

  private see({ id, externalId, kitchenState, delayMinutes, readyEstimate }: TicketView): void {
    if (kitchenState === "READY" || this.sending.has(externalId)) return;
    const ticket = this.tickets.get(id);
    if (ticket && delayMinutes > ticket.delayMinutes) {
      ticket.readyAt += (delayMinutes - ticket.delayMinutes) * MINUTE;
      ticket.delayMinutes = delayMinutes;
    } else if (!ticket && readyEstimate) {
      this.cook(id, Date.parse(readyEstimate.median), delayMinutes);
    }
  }

  private cook(orderId: string, readyAt: number, delayMinutes = 0): Ticket {
    const { agenda, cooking } = this.around;
    const ticket = { readyAt, delayMinutes };
    const finish = async (now: number) => {
      if (ticket.readyAt > now) return agenda.add(ticket.readyAt, finish);
      await this.session.send(REPORT_READY, { orderId, at: iso(ticket.readyAt) }).finally(() => {
        this.tickets.delete(orderId);
        cooking.delete(orderId);
      });
    };
    this.tickets.set(orderId, ticket);
    cooking.add(orderId);
    agenda.add(readyAt, finish);
    return ticket;
  }

  /** The reports that a day's files do not hold. */
  private embellish(orderId: string, ticket: Ticket, placedAt: number, quotedAt: number): void {
    const { agenda, invention } = this.around;
    if (!invention) return;
    const { random, mishaps } = invention;
    const startsAt = placedAt + random.between(0.05, 0.25) * (ticket.readyAt - placedAt);
    if (mishaps.strikes("customerCancels", placedAt)) {
      const reason = "The customer ordered by mistake.";
      return agenda.add(startsAt, () => this.session.send(CANCEL_ORDER, { orderId, reason }));
    }
    agenda.add(startsAt, () => this.session.send(REPORT_PREPARING, { orderId, at: iso(startsAt) }));

    // Kitchens quote a little short as a rule, and do not call that a delay.
    const overrunMinutes = (ticket.readyAt - quotedAt - 0.25 * (quotedAt - placedAt)) / MINUTE;
    const minutes = DELAY_STEP * Math.round(overrunMinutes / DELAY_STEP);
    if (minutes <= 0 || random.next() >= CANDID_SHARE) return;
    agenda.add(placedAt + 0.7 * (quotedAt - placedAt), () => {
      ticket.delayMinutes += minutes;
      return this.session.send(DELAY_ORDER, { orderId, minutes });
    });
  }
}
