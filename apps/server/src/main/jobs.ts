import { handle, scheduled, type BackgroundWork } from "../platform/jobs/job.js";
import { deleteExpiredCredentials } from "../services/accounts/credentials.js";
import { lookUpHeldAddresses } from "../services/addresses/held-addresses.js";
import { backUpIfDue } from "../services/backups/daily-backup.js";
import type { Services } from "../services/context.js";
import { foldLessons, settleLessons } from "../services/learning.js";
import { payLapsedDuties } from "../services/money/rules.js";
import { pushStandingNotices, sendPush } from "../services/push/send.js";
import { COARSEN_JOB, runCoarsenJob } from "../services/retention/erase.js";
import { purgeHistory } from "../services/retention/purge.js";
import { runNextProposal } from "../services/shifts/run-proposals.js";
import { applyShopMessages, recoverShopMessages } from "../services/shops/apply.js";
import { SHOP_JOB } from "../services/shops/inbox.js";
import { callShops, requestShopSyncs } from "../services/shops/sync.js";
import { runZoneJob } from "../services/stages/run-zone-job.js";
import { queueTexts, TEXT_JOB, textTrackingLink } from "../services/tracking/texts.js";
import { pruneLog } from "../services/webhooks/webhooks.js";
import { refreshDaySums } from "../store/analytics/day-sums.js";
import { LEARNING_JOB } from "../store/learning/lessons.js";
import { recordMoney } from "../store/ledger.js";
import { PUSH_JOB, queueChangePushes } from "../store/push.js";
import { purgeAppliedRequests } from "../store/requests.js";
import { purgeUndoPoints } from "../store/riders/undo-points.js";
import { queueEndingNotes } from "../store/shop-notes.js";
import { queueWebhooks } from "../store/webhooks.js";
import { recoverZones, ZONE_JOB } from "../store/zones/zone-job.js";

/** Everything that runs in the background. */
export const BACKGROUND_WORK: BackgroundWork<Services> = {
  jobs: [
    handle(ZONE_JOB, runZoneJob),
    handle(LEARNING_JOB, foldLessons),
    handle(PUSH_JOB, sendPush),
    handle(TEXT_JOB, textTrackingLink),
    handle(SHOP_JOB, applyShopMessages),
    handle(COARSEN_JOB, runCoarsenJob),
    scheduled("delete-expired-credentials", "* * * * *", deleteExpiredCredentials),
    scheduled("settle-lessons", "*/10 * * * *", settleLessons),
    scheduled("purge-history", "17 * * * *", purgeHistory),
    scheduled("purge-applied-requests", "23 * * * *", purgeAppliedRequests),
    scheduled("purge-undo-points", "29 * * * *", purgeUndoPoints),
    scheduled("prune-webhook-log", "47 * * * *", pruneLog),
  ],
  periodicTasks: [
    { name: "send-webhooks", everyMs: 500, run: ({ webhookSender }) => webhookSender.wake() },
    { name: "recover-zones", everyMs: 1_000, run: recoverZones },
    { name: "recover-shop-messages", everyMs: 2_000, run: recoverShopMessages },
    { name: "call-shops", everyMs: 2_000, run: callShops },
    { name: "request-shop-syncs", everyMs: 180_000, run: requestShopSyncs },
    { name: "look-up-held-addresses", everyMs: 2_000, run: lookUpHeldAddresses },
    { name: "propose-shifts", everyMs: 1_000, run: runNextProposal },
    { name: "push-standing-notices", everyMs: 5_000, run: pushStandingNotices },
    { name: "pay-lapsed-duties", everyMs: 10_000, run: payLapsedDuties },
    { name: "sum-days", everyMs: 300_000, run: refreshDaySums },
    { name: "back-up", everyMs: 900_000, run: backUpIfDue },
  ],
};

/** `changeZone` calls these with each change, in its transaction. */
export const EVENT_HANDLERS = [queueWebhooks, queueChangePushes, queueTexts, queueEndingNotes, recordMoney];
