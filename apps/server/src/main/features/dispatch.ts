import { dispatchRules } from "../../api/access/rules/dispatch.js";
import { AlertFields } from "../../api/alerts/fields.js";
import { BoardResolver } from "../../api/board/resolver.js";
import { EventResolver, OrderEventsResolver } from "../../api/events/resolver.js";
import { MerchantResolver } from "../../api/merchants/resolver.js";
import { OrderFields } from "../../api/orders/fields.js";
import { OrderResolver } from "../../api/orders/resolver.js";
import { LegFields, RiderFields, RiderPositionFields, RouteStopFields } from "../../api/riders/fields.js";
import { RiderResolver } from "../../api/riders/resolver.js";
import { RouteResolver } from "../../api/routes/resolver.js";
import { StageResolver } from "../../api/stages/resolver.js";
import { TrackingResolver } from "../../api/tracking/resolver.js";
import { ZoneResolver } from "../../api/zones/resolver.js";
import { handle, scheduled } from "../../platform/jobs/job.js";
import { foldLessons, settleLessons } from "../../services/learning.js";
import { runZoneJob } from "../../services/stages/run-zone-job.js";
import { LEARNING_JOB } from "../../store/learning/lessons.js";
import { recoverZones, ZONE_JOB } from "../../store/zones/zone-job.js";
import type { Feature } from "../feature.js";

/** Live dispatch: zones, merchants, riders, orders and their stages. */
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
    RouteResolver,
    TrackingResolver,
  ],
  rules: dispatchRules,
  jobs: [
    handle(ZONE_JOB, runZoneJob),
    handle(LEARNING_JOB, foldLessons),
    scheduled("settle-lessons", "*/10 * * * *", settleLessons),
  ],
  periodicTasks: [{ name: "recover-zones", everyMs: 1_000, run: recoverZones }],
};
