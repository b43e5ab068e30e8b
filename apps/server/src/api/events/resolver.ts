import { Args, Ctx, FieldResolver, ID, Query, Resolver, Root } from "type-graphql";
import { eventDetail } from "../../domain/events.js";
import type { OrderRow } from "../../domain/rows.js";
import type { Event as EventRow } from "../../generated/client.js";
import { translatorOf, type Context } from "../../services/context.js";
import { listEvents } from "../../services/events.js";
import { loadOrderEvents } from "../../store/events.js";
import { loadRider } from "../../store/loaders.js";
import { Order } from "../orders/types.js";
import { Rider } from "../riders/types.js";
import { Event, EventPage, EventsArgs } from "./types.js";

@Resolver(() => Event)
export class EventResolver {
  @Query(() => EventPage, { description: "A zone's events, the most recently recorded first." })
  events(@Ctx() context: Context, @Args(() => EventsArgs) args: EventsArgs) {
    return listEvents(context, args);
  }

  @FieldResolver(() => ID, {
    description: "The event's id. Within a zone, one recorded later has a larger number.",
  })
  id(@Root() event: EventRow) {
    return String(event.id);
  }

  @FieldResolver(() => String, { nullable: true, description: "A reason or a figure, in words." })
  detail(@Root() event: EventRow, @Ctx() context: Context) {
    return eventDetail(event, translatorOf(context));
  }

  @FieldResolver(() => Rider, { nullable: true, description: "The rider concerned." })
  rider(@Root() event: EventRow, @Ctx() context: Context) {
    return event.riderId && loadRider(context, event.riderId);
  }
}

@Resolver(() => Order)
export class OrderEventsResolver {
  @FieldResolver(() => [Event], { description: "Everything that has happened to it, in the order recorded." })
  events(@Root() order: OrderRow, @Ctx() context: Context) {
    return loadOrderEvents(context, order.id);
  }
}
