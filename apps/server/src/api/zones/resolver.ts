import { Arg, Args, Ctx, FieldResolver, Int, Mutation, Query, Resolver, Root } from "type-graphql";
import { ALGORITHMS, parametersOf } from "#solvers";
import { modeAt } from "../../domain/merchants/mode.js";
import { closedUntil, isOpenAt } from "../../domain/opening-hours.js";
import type { ZoneRow } from "../../domain/rows.js";
import { isSolving } from "../../domain/stages/claim.js";
import { centerOf } from "../../domain/zones/area.js";
import { zoneBusyMinutes } from "../../domain/zones/mode.js";
import {
  initialSettings,
  patchSettings,
  phoneCountry,
  type SettingsPatch,
} from "../../domain/zones/settings.js";
import { ZoneMode } from "../../generated/client.js";
import { requireFound } from "../../platform/errors.js";
import type { Context } from "../../services/context.js";
import {
  changeZoneMode,
  createZone,
  listTags,
  listZones,
  reoptimize,
  setDispatchPaused,
  updateZone,
} from "../../services/zones.js";
import { loadZone } from "../../store/loaders.js";
import { loadLastStage } from "../../store/stages/loaders.js";
import { IdArg, ZoneId } from "../graphql/arguments.js";
import { Point } from "../graphql/point.js";
import { Stage } from "../stages/types.js";
import { Preset, ZoneSettings, ZoneSettingsInput } from "./settings-types.js";
import {
  AlgorithmInfo,
  CreateZoneInput,
  SettingsProblem,
  UpdateZoneInput,
  Zone,
  ZoneModeArgs,
} from "./types.js";

@Resolver(() => Zone)
export class ZoneResolver {
  @Query(() => [Zone], { description: "The caller's zones, oldest first." })
  zones(@Ctx() context: Context) {
    return listZones(context);
  }

  @Query(() => Zone, { description: "One zone." })
  async zone(@Ctx() context: Context, @IdArg("id", "The zone's id.") id: string) {
    return requireFound(await loadZone(context, id), "zone", id, "id");
  }

  @Query(() => [ZoneSettings], { description: "The settings that a new zone has under each preset." })
  presets() {
    return Object.values(Preset).map((preset) => initialSettings(preset));
  }

  @Query(() => [AlgorithmInfo], { description: "Each algorithm's own settings." })
  algorithms() {
    return ALGORITHMS.map((algorithm) => ({
      algorithm,
      parameters: parametersOf(algorithm).map((parameter) => ({ whole: false, ...parameter })),
    }));
  }

  @Query(() => [SettingsProblem], {
    description: "Everything that saving these settings would be refused for.",
  })
  async checkZoneSettings(
    @Ctx() context: Context,
    @ZoneId() zoneId: string,
    @Arg("settings", () => ZoneSettingsInput, { description: "Laid over the zone's." })
    patch: SettingsPatch,
  ) {
    return patchSettings(requireFound(await loadZone(context, zoneId), "zone", zoneId).settings, patch)
      .problems;
  }

  @Mutation(() => Zone, { description: "Creates a zone." })
  createZone(
    @Ctx() context: Context,
    @Arg("input", () => CreateZoneInput, { description: "The zone." }) input: CreateZoneInput,
  ) {
    return createZone(context, input);
  }

  @Mutation(() => Zone, { description: "Changes a zone or its settings. Promises already made do not move." })
  updateZone(
    @Ctx() context: Context,
    @ZoneId() zoneId: string,
    @Arg("input", () => UpdateZoneInput, { description: "The changes." }) input: UpdateZoneInput,
  ) {
    return updateZone(context, zoneId, input);
  }

  @Mutation(() => Zone, {
    description:
      "Pauses or resumes automatic dispatch. While it is paused, new orders wait for a dispatcher.",
  })
  setDispatchPaused(
    @Ctx() context: Context,
    @ZoneId() zoneId: string,
    @Arg("paused", () => Boolean, { description: "True to pause, false to resume." }) paused: boolean,
  ) {
    return setDispatchPaused(context, zoneId, paused);
  }

  @Mutation(() => Zone, {
    description:
      "Asks for a stage now, even in a paused zone. It answers at once: `stagesFinished` has the stage.",
  })
  reoptimize(@Ctx() context: Context, @ZoneId() zoneId: string) {
    return reoptimize(context, zoneId);
  }

  @Mutation(() => Zone, { description: "Makes the whole zone busy, or stops its new orders, for a while." })
  setZoneMode(@Ctx() context: Context, @Args(() => ZoneModeArgs) args: ZoneModeArgs) {
    return changeZoneMode(context, args);
  }

  @FieldResolver(() => ZoneMode, { description: "Whether it is taking orders, apart from its hours." })
  mode(@Root() zone: ZoneRow, @Ctx() { clock }: Context) {
    return modeAt(zone, clock.now());
  }

  @FieldResolver(() => Date, { nullable: true, description: "When `mode` goes back to `OPEN`." })
  modeEndsAt(@Root() zone: ZoneRow, @Ctx() { clock }: Context) {
    return modeAt(zone, clock.now()) === "OPEN" ? null : zone.modeEndsAt;
  }

  @FieldResolver(() => Int, { description: "The minutes added to each new quote: 0 unless it is busy." })
  busyMinutes(@Root() zone: ZoneRow, @Ctx() { clock }: Context) {
    return zoneBusyMinutes(zone, clock.now());
  }

  @FieldResolver(() => Boolean, { description: "Whether it is outside its opening hours." })
  closed(@Root() zone: ZoneRow, @Ctx() { clock }: Context) {
    return !isOpenAt([zone], clock.now(), zone.timeZone);
  }

  @FieldResolver(() => Date, { nullable: true, description: "While it is closed, when it next opens." })
  opensAt(@Root() zone: ZoneRow, @Ctx() { clock }: Context) {
    return closedUntil(zone, null, clock.now());
  }

  @FieldResolver(() => Point, { description: "The middle of its area." })
  center(@Root() zone: ZoneRow) {
    return centerOf(zone.area);
  }

  @FieldResolver(() => String, {
    nullable: true,
    description:
      "The country whose phone numbers need no country code: `settings.country`, or else the time zone's.",
  })
  phoneCountry(@Root() zone: ZoneRow) {
    return phoneCountry(zone);
  }

  @FieldResolver(() => [String], { description: "The tags that its riders have or its merchants ask for." })
  tags(@Root() zone: ZoneRow, @Ctx() context: Context) {
    return listTags(context, zone.id);
  }

  @FieldResolver(() => Boolean, { description: "Whether a stage is running, or has been asked for." })
  solving(@Root() zone: ZoneRow) {
    return isSolving(zone);
  }

  @FieldResolver(() => Stage, { nullable: true, description: "Its latest stage, if it has had one." })
  lastStage(@Root() zone: ZoneRow, @Ctx() context: Context) {
    return loadLastStage(context, zone.id);
  }
}
