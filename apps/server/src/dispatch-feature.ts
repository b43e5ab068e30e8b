import { dispatchRules } from "./access/rules/dispatch.js";
import { AlertFields } from "./alerts/fields.js";
import { BoardResolver } from "./board/resolver.js";
import type { Feature } from "./core/feature.js";
import { DispatcherResolver } from "./dispatcher/resolver.js";
import { EventResolver, OrderEventsResolver } from "./events/resolver.js";
import { handle } from "./jobs/job.js";
import { MerchantResolver } from "./merchants/resolver.js";
import { OrderFields } from "./orders/fields.js";
import { OrderResolver } from "./orders/resolver.js";
import { LegFields, RiderFields, RiderPositionFields, RouteStopFields } from "./riders/fields.js";
import { RiderResolver } from "./riders/resolver.js";
import { StageResolver } from "./stages/resolver.js";
import { recoverZones, ZONE_TURN } from "./stages/schedule.js";
import { stopThreads } from "./stages/threads.js";
import { takeTurn } from "./stages/turn.js";
import { TrackingResolver } from "./tracking/resolver.js";
import { ZoneResolver } from "./zones/resolver.js";

/** Live dispatch. Its folders share one state, in state/, and so are one feature. */
export const dispatch: Feature = {
  resolvers: [
    ZoneResolver,
    MerchantResolver,
    OrderResolver,
    OrderFields,
    RiderResolver,
    RiderFields,
    RouteStopFields,
    LegFields,
    RiderPositionFields,
    EventResolver,
    OrderEventsResolver,
    StageResolver,
    BoardResolver,
    AlertFields,
    DispatcherResolver,
    TrackingResolver,
  ],
  rules: dispatchRules,
  jobs: [handle(ZONE_TURN, takeTurn)],
  sweeps: [{ name: "recover-zones", everyMs: 1_000, run: recoverZones }],
  stop: stopThreads,
};
