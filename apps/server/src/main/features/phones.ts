import { phoneRules } from "../../api/access/rules/phones.js";
import { ProofResolver } from "../../api/orders/proof-resolver.js";
import { PushResolver } from "../../api/push.js";
import { RiderPhoneResolver } from "../../api/riders/phone-resolver.js";
import { trackerRoutes } from "../../api/riders/tracker-routes.js";
import { TextResolver } from "../../api/tracking/texts-resolver.js";
import { handle, scheduled } from "../../platform/jobs/job.js";
import { pushStandingNotices, sendPush } from "../../services/push/send.js";
import { queueTexts, TEXT_JOB, textTrackingLink } from "../../services/tracking/texts.js";
import { PUSH_JOB, queueChangePushes } from "../../store/push.js";
import { purgeUndoPoints } from "../../store/riders/undo-points.js";
import type { Feature } from "../feature.js";

/** Trackers, breaks, undo, proof of delivery, pushes and texts. */
export const phones: Feature = {
  resolvers: [RiderPhoneResolver, ProofResolver, PushResolver, TextResolver],
  rules: phoneRules,
  routes: trackerRoutes,
  jobs: [
    handle(PUSH_JOB, sendPush),
    handle(TEXT_JOB, textTrackingLink),
    scheduled("purge-undo-points", "29 * * * *", purgeUndoPoints),
  ],
  periodicTasks: [{ name: "push-standing-notices", everyMs: 5_000, run: pushStandingNotices }],
  eventHandlers: [queueChangePushes, queueTexts],
};
