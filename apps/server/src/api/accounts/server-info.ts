import { Ctx, Field, Float, ObjectType, Query, Resolver } from "type-graphql";
import { VERSION } from "../../platform/package.js";
import { needsSetup } from "../../services/accounts/set-up.js";
import type { Context } from "../../services/context.js";

@ObjectType({ description: "What a screen needs to know before anyone signs in." })
class ServerInfo {
  @Field(() => String, { description: "Tiffin's version." })
  version!: string;

  @Field(() => Boolean, { description: "Whether this is `tiffin demo`, where `stepIntoRole` works." })
  demo!: boolean;

  @Field(() => Boolean, { description: "Whether the first administrator is still to be made." })
  needsSetup!: boolean;

  @Field(() => Date, {
    description: "The time on the server's clock, which in the demo is not the real time.",
  })
  now!: Date;

  @Field(() => Float, { description: "Seconds that pass on that clock in one real second." })
  clockSpeed!: number;

  @Field(() => String, { nullable: true, description: "The basemap's MapLibre style. Null for no basemap." })
  mapStyleUrl!: string | null;
}

@Resolver()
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
      mapStyleUrl: config.mapStyleUrl,
    };
  }
}
