import { IANAZone } from "luxon";
import { Arg, Ctx, FieldResolver, Float, Int, ObjectType, Query, Resolver, Root } from "type-graphql";
import { VERSION } from "../../platform/package.js";
import { countryOfTimeZone } from "../../platform/phone.js";
import { areRulesOld, offsetsOf, TIME_ZONE_RULES } from "../../platform/time-zones.js";
import { needsSetup } from "../../services/accounts/set-up.js";
import type { Context } from "../../services/context.js";
import { Field, NullableField } from "../graphql/decorators.js";
import { mapStyleUrlOf } from "../maps/basemap-routes.js";

@ObjectType({ description: "A time zone's offset, from one moment until the next in its list." })
class TimeZoneOffset {
  @Field(() => Date, "When it begins. The first in a list also stands for earlier times.") from!: Date;
  @Field(() => Int, "Minutes ahead of UTC.") minutes!: number;
}

@ObjectType({
  description: "A time zone as the server knows it. A client's own rules may be older or newer.",
})
class TimeZone {
  @Field(() => String, "Its name, as it was asked for.") name!: string;

  @NullableField(() => String, "Its country's ISO 3166 code. Null for one such as UTC.")
  country!: string | null;

  @Field(() => [TimeZoneOffset], "Its offsets from 2000 to ten years ahead, earliest first.")
  offsets!: TimeZoneOffset[];
}

@ObjectType({ description: "What a screen needs to know before anyone signs in." })
class ServerInfo {
  @Field(() => String, "Tiffin's version.") version!: string;
  @Field(() => Boolean, "Whether this is `tiffin demo`, where `stepIntoRole` works.") demo!: boolean;
  @Field(() => Boolean, "Whether the first administrator is still to be made.") needsSetup!: boolean;
  @Field(() => Date, "The time on the server's clock, which in the demo is not the real time.") now!: Date;
  @Field(() => Float, "Seconds that pass on that clock in one real second.") clockSpeed!: number;

  @NullableField(() => String, "The basemap's MapLibre style. Null for no basemap.")
  mapStyleUrl!: string | null;

  @Field(
    () => String,
    "The release of the IANA time zone database by which it reads and writes local times, such as `2025c`.",
  )
  timeZoneRules!: string;

  @Field(() => Boolean, "Whether that release is from before last year.") timeZoneRulesOld!: boolean;
}

@Resolver(() => ServerInfo)
export class ServerInfoResolver {
  @Query(() => ServerInfo, { description: "About this server." })
  async server(@Ctx() context: Context): Promise<ServerInfo> {
    const { config, clock } = context;
    return {
      version: VERSION,
      demo: config.demo,
      needsSetup: await needsSetup(context),
      now: clock.now(),
      clockSpeed: clock.speed,
      mapStyleUrl: await mapStyleUrlOf(context, context.caller.origin),
      timeZoneRules: TIME_ZONE_RULES,
      timeZoneRulesOld: areRulesOld(clock.now()),
    };
  }

  @FieldResolver(() => TimeZone, {
    nullable: true,
    description: "The offsets with which to show local times. Null if the server knows no such time zone.",
  })
  timeZone(
    @Root() { now }: ServerInfo,
    @Arg("name", () => String, { description: "An IANA time zone, such as `America/Bogota`." }) name: string,
  ): TimeZone | null {
    if (!IANAZone.isValidZone(name)) return null;
    // What is found out about a name is kept, so its many spellings are not passed on.
    const { timeZone } = new Intl.DateTimeFormat("en", { timeZone: name }).resolvedOptions();
    return { name, country: countryOfTimeZone(timeZone) ?? null, offsets: offsetsOf(timeZone, now) };
  }
}
