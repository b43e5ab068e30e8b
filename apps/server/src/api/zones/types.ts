import { ArgsType, Float, ID, InputType, Int, ObjectType } from "type-graphql";
import type { Algorithm as AlgorithmName } from "#solvers";
import { ZONE_MODE_DEFAULTS } from "../../domain/zones/mode.js";
import type { SettingsPatch, StoredSettings } from "../../domain/zones/settings.js";
import { GeocoderKind, ZoneMode } from "../../generated/client.js";
import { Field, NullableField } from "../graphql/decorators.js";
import { describeEnum } from "../graphql/enum.js";
import { Point, PointInput } from "../graphql/point.js";
import { CLOSED_DATES, OPENING_HOURS, OpeningHoursInput, OpeningSpan } from "../opening-hours.js";
import { Algorithm } from "../stages/types.js";
import { ZoneSettings, ZoneSettingsInput } from "./settings-types.js";

describeEnum(GeocoderKind, "GeocoderKind", "The software of an address server.", {
  NOMINATIM: "It is asked only about whole addresses, once a second at most.",
  PHOTON: "It is also asked as someone types.",
});

describeEnum(ZoneMode, "ZoneMode", "Whether a zone is taking orders.", {
  OPEN: "As usual.",
  BUSY: "New orders for now are quoted and promised later.",
  STOPPED: "New orders are refused as `TOO_BUSY`, except bookings for after the stop.",
});

@ObjectType({ description: "A district whose merchants, riders and orders are planned together." })
export class Zone {
  @Field(() => ID, "The zone's id.") id!: string;
  @Field(() => String, "Its name.") name!: string;

  @Field(() => String, "The IANA time zone in which its times are shown, such as `America/Bogota`.")
  timeZone!: string;

  @Field(() => [Point], "The corners of its boundary. Merchants and customers must be inside.")
  area!: Point[];

  @Field(() => ZoneSettings, "How it is dispatched.") settings!: StoredSettings;
  @Field(() => [OpeningSpan], OPENING_HOURS) openingHours!: OpeningSpan[];
  @Field(() => [String], CLOSED_DATES) closedDates!: string[];

  @NullableField(
    () => String,
    "The OSRM server that gives its road travel. Null for none. Only admins see it.",
  )
  osrmUrl!: string | null;

  @NullableField(
    () => String,
    "The server that is asked about addresses that the map lacks. Only admins see it.",
  )
  geocoderUrl!: string | null;

  @NullableField(() => GeocoderKind, "That server's software. Only admins see it.")
  geocoderKind!: GeocoderKind | null;

  @Field(() => Int, "The number from which each stage's random seed is made.") seed!: number;

  @Field(() => Boolean, "Whether automatic dispatch is paused. Riders keep the routes that they have.")
  paused!: boolean;

  @Field(() => Date, "When the current period ends.") nextStageAt!: Date;
  @Field(() => Int, "How many stages it has had, which is the number of the latest.") stageCount!: number;
}

@InputType({ description: "A new zone." })
export class CreateZoneInput {
  @Field(() => String, "Its name.") name!: string;
  @Field(() => String, "An IANA time zone, such as `America/Bogota`.") timeZone!: string;
  @Field(() => [PointInput], "The corners of its boundary, in order: at least three.") area!: PointInput[];
  @NullableField(() => ZoneSettingsInput, "Laid over the `SERVICE` preset.") settings?: SettingsPatch | null;
  @NullableField(() => String, "An OSRM server for road travel.") osrmUrl?: string | null;

  @NullableField(() => Int, "The number from which each stage's random seed is made. Default 1.")
  seed?: number | null;
}

@InputType({ description: "Changes to a zone. What is left out stays as it is." })
export class UpdateZoneInput extends OpeningHoursInput {
  @NullableField(() => String, "Its name.") name?: string | null;
  @NullableField(() => String, "An IANA time zone, such as `America/Bogota`.") timeZone?: string | null;

  @NullableField(() => [PointInput], "The corners of its boundary. It must hold all of the zone's merchants.")
  area?: PointInput[] | null;

  @NullableField(() => ZoneSettingsInput, "Laid over its settings.") settings?: SettingsPatch | null;

  @NullableField(
    () => String,
    "An OSRM server for road travel, or null for none. Only an admin may change it.",
  )
  osrmUrl?: string | null;

  @NullableField(
    () => String,
    "The base address of a server for addresses that the map lacks, or null for none. Only an admin may change it.",
  )
  geocoderUrl?: string | null;

  @NullableField(() => GeocoderKind, "That server's software. Only an admin may change it.")
  geocoderKind?: GeocoderKind | null;
}

@ArgsType()
export class ZoneModeArgs {
  @Field(() => ID, "The zone's id.") zoneId!: string;
  @Field(() => ZoneMode, "The new mode.") mode!: ZoneMode;

  @NullableField(() => Int, `For \`BUSY\`, the minutes to add. Default ${ZONE_MODE_DEFAULTS.busyMinutes}.`)
  busyMinutes?: number | null;

  @NullableField(
    () => Int,
    `It goes back to \`OPEN\` after this many minutes, at most a day. Default ${ZONE_MODE_DEFAULTS.forMinutes}.`,
  )
  forMinutes?: number | null;
}

@ObjectType({ description: "Something wrong with a zone's settings." })
export class SettingsProblem {
  @Field(() => String, "The setting's path, such as `costs.perKm` or `parameters.w`.") field!: string;
  @Field(() => String, "What is wrong with it.") message!: string;
}

@ObjectType({ description: "A setting that an algorithm has." })
export class AlgorithmParameter {
  @Field(() => String, "Its name.") name!: string;
  @Field(() => String, "What it does, with its unit.") description!: string;
  @Field(() => Float, "Its value unless a zone sets another.") default!: number;
  @Field(() => Float, "The least that it may be.") min!: number;
  @Field(() => Float, "The most that it may be.") max!: number;
  @Field(() => Boolean, "Whether it must be a whole number.") whole!: boolean;
}

@ObjectType({ description: "An algorithm and its own settings." })
export class AlgorithmInfo {
  @Field(() => Algorithm, "The algorithm.") algorithm!: AlgorithmName;
  @Field(() => [AlgorithmParameter], "The settings that it has.") parameters!: AlgorithmParameter[];
}
