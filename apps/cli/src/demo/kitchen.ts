import type { DayOrder } from "#simulator";
import type { Session } from "./api.js";
import {
  CANCEL_ORDER,
  COOKING_TIME,
  DELAY_ORDER,
  FOLLOW_KITCHEN,
  PLACE_ORDER,
  QUOTE_DELIVERY,
  REPORT_PREPARING,
  REPORT_READY,
  UPDATE_ORDER,
  type TicketView,
} from "./operations.js";
import { changedText, customerDetails, ticketText } from "./ticket-text.js";
import type { CityContext } from "./city-context.js";
import { iso, MINUTE, type DayClock } from "./time.js";

/** A customer who phones pays cash: this many minor units for each place that the order takes in the bag. */
const CALLER_PRICE = 1450;
/** A kitchen asks for more time in steps of this many minutes, as the merchant's screen does. */
const DELAY_STEP = 5;
/** The share of overruns that a kitchen reports. The rest are left for the dispatcher to notice. */
const REPORTED_DELAY_SHARE = 0.7;
/** A caller is promised this much later than the quote. */
const PROMISE_MARGIN = 10 * MINUTE;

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
    private readonly context: CityContext,
  ) {}

  async place(order: DayOrder, externalId: string, timeOf: DayClock): Promise<void> {
    const { to, size, placedAt, quotedReadyAt, dueAt, deliverFrom } = order;
    const { generated } = this.context;
    const at = (minute?: number) => (minute === undefined ? undefined : iso(timeOf(minute)));
    const merchantId = this.merchantId;
    const request = { merchantId, to, size, quotedReadyAt: at(quotedReadyAt), deliverFrom: at(deliverFrom) };
    const words = generated && ticketText(size ?? 1, generated.random);
    const isBooked = deliverFrom !== undefined;
    const isCall = !isBooked && generated?.incidents.takeIfDue("customerPhones", timeOf(placedAt));
    const input = {
      ...{ ...request, externalId, placedAt: at(placedAt), dueAt: at(dueAt), ...words },
      address: generated?.onMap.addressAt(to),
      ...(generated && (isCall || isBooked) && customerDetails(generated.random)),
      cashToCollect: isCall ? CALLER_PRICE * (size ?? 1) : undefined,
      ...(isCall && (await this.promiseToCaller(request))),
    };
    this.sending.add(externalId);
    const { id } = await this.session
      .send(PLACE_ORDER, { input })
      .finally(() => this.sending.delete(externalId));
    if (isBooked) return this.cookWhenTold(id, timeOf(order.readyAt) - timeOf(placedAt), timeOf(placedAt));
    const ticket = this.cook(id, timeOf(order.readyAt));
    if (words && generated.incidents.takeIfDue("customerChangesOrder", timeOf(placedAt))) {
      const change = { orderId: id, input: changedText(words.items, generated.random) };
      const callsBackAt = timeOf(placedAt + 0.3 * (order.readyAt - placedAt));
      this.context.tasks.add(callsBackAt, () => this.session.send(UPDATE_ORDER, change));
    }
    this.scheduleGeneratedReports(id, ticket, timeOf(placedAt), timeOf(quotedReadyAt ?? order.readyAt));
  }

  /** Watches the merchant's screen for what a visitor does. Returns the function that stops. */
  subscribe(): () => void {
    return this.session.subscribe(FOLLOW_KITCHEN, { merchantId: this.merchantId }, ({ orders }) => {
      for (const order of orders) this.onUpdate(order);
    });
  }

  private onUpdate({ id, externalId, kitchenState, delayMinutes, readyEstimate }: TicketView): void {
    if (kitchenState === "READY" || this.sending.has(externalId)) return;
    const ticket = this.tickets.get(id);
    if (ticket && delayMinutes > ticket.delayMinutes) {
      ticket.readyAt += (delayMinutes - ticket.delayMinutes) * MINUTE;
      ticket.delayMinutes = delayMinutes;
    } else if (!ticket && readyEstimate) {
      this.cook(id, Date.parse(readyEstimate.median), delayMinutes);
    }
  }

  private async promiseToCaller(input: object): Promise<{ dueAt: string } | undefined> {
    const { eta } = await this.session.send(QUOTE_DELIVERY, { input });
    return eta ? { dueAt: iso(Date.parse(eta) + PROMISE_MARGIN) } : undefined;
  }

  /** Asks again when the time comes, since a visitor may have moved the window or cancelled the order. */
  private async cookWhenTold(orderId: string, prepTime: number, now: number): Promise<void> {
    const { kitchenState, startCookingAt } = await this.session.send(COOKING_TIME, { orderId });
    if (kitchenState !== "RECEIVED" || !startCookingAt) return;
    const startsAt = Date.parse(startCookingAt);
    if (startsAt > now)
      return this.context.tasks.add(startsAt, (then) => this.cookWhenTold(orderId, prepTime, then));
    if (!this.tickets.has(orderId)) this.cook(orderId, now + prepTime);
    await this.session.send(REPORT_PREPARING, { orderId, at: iso(now) });
  }

  private cook(orderId: string, readyAt: number, delayMinutes = 0): Ticket {
    const { tasks, cooking } = this.context;
    const ticket = { readyAt, delayMinutes };
    const finish = async (now: number) => {
      if (ticket.readyAt > now) return tasks.add(ticket.readyAt, finish);
      await this.session.send(REPORT_READY, { orderId, at: iso(ticket.readyAt) }).finally(() => {
        this.tickets.delete(orderId);
        cooking.delete(orderId);
      });
    };
    this.tickets.set(orderId, ticket);
    cooking.add(orderId);
    tasks.add(readyAt, finish);
    return ticket;
  }

  /** Schedules the preparing, delay and cancel reports that only the generated city makes. */
  private scheduleGeneratedReports(
    orderId: string,
    ticket: Ticket,
    placedAt: number,
    quotedAt: number,
  ): void {
    const { tasks, generated } = this.context;
    if (!generated) return;
    const { random, incidents } = generated;
    const startsAt = placedAt + random.between(0.05, 0.25) * (ticket.readyAt - placedAt);
    if (incidents.takeIfDue("customerCancels", placedAt)) {
      const reason = "The customer ordered by mistake.";
      return tasks.add(startsAt, () => this.session.send(CANCEL_ORDER, { orderId, reason }));
    }
    tasks.add(startsAt, () => this.session.send(REPORT_PREPARING, { orderId, at: iso(startsAt) }));

    // Kitchens quote a little short as a rule, and do not call that a delay.
    const overrunMinutes = (ticket.readyAt - quotedAt - 0.25 * (quotedAt - placedAt)) / MINUTE;
    const minutes = DELAY_STEP * Math.round(overrunMinutes / DELAY_STEP);
    if (minutes <= 0 || random.next() >= REPORTED_DELAY_SHARE) return;
    tasks.add(placedAt + 0.7 * (quotedAt - placedAt), () => {
      ticket.delayMinutes += minutes;
      return this.session.send(DELAY_ORDER, { orderId, minutes });
    });
  }
}
