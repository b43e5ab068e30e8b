import { Arg, Ctx, FieldResolver, Mutation, Query, Resolver, Root } from "type-graphql";
import type { ZoneRow } from "../../domain/rows.js";
import { drawsStreets } from "../../platform/maps/map-files.js";
import { findAddress, findsAddresses, forgetPin } from "../../services/addresses/locate.js";
import type { Context } from "../../services/context.js";
import { ZoneId } from "../graphql/arguments.js";
import { Zone } from "../zones/types.js";
import { AddressMatch, MapInfo, TravelSource } from "./types.js";

@Resolver(() => Zone)
export class MapResolver {
  @Query(() => MapInfo, { nullable: true, description: "The map, if one has been added." })
  async map(@Ctx() { maps }: Context): Promise<MapInfo | null> {
    const map = await maps.current();
    return map
      ? { ...map, drawsStreets: drawsStreets(map), roadsProblem: await maps.roadsProblem(map) }
      : null;
  }

  @Query(() => [AddressMatch], {
    description:
      "The places that an address, a name, coordinates, a full map link or a plus code may mean, the likeliest first.",
  })
  findAddress(
    @Ctx() context: Context,
    @ZoneId() zoneId: string,
    @Arg("text", () => String, { description: "What has been typed so far." }) text: string,
    @Arg("complete", () => Boolean, {
      nullable: true,
      description: "True once it is typed in full. Only then is a Nominatim server asked.",
    })
    complete?: boolean | null,
  ): Promise<AddressMatch[]> {
    return findAddress(context, zoneId, text, complete ?? false);
  }

  @Mutation(() => Boolean, {
    description:
      "Forgets the pin that is remembered for an address, and says whether there was one. No order's door moves.",
  })
  forgetPin(
    @Ctx() context: Context,
    @ZoneId() zoneId: string,
    @Arg("address", () => String, { description: "The address, as `findAddress` was given it." })
    address: string,
  ): Promise<boolean> {
    return forgetPin(context, zoneId, address);
  }

  @FieldResolver(() => TravelSource, { description: "Where its travel times come from." })
  travelSource(@Root() zone: ZoneRow, @Ctx() { roads }: Context) {
    return roads.sourceOf(zone);
  }

  @FieldResolver(() => Boolean, {
    description:
      "Whether it has a map or an address server. Coordinates, links and plus codes are read without.",
  })
  findsAddresses(@Root() zone: ZoneRow, @Ctx() context: Context) {
    return findsAddresses(context, zone);
  }
}
